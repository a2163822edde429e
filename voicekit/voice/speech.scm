;;; Speaks words whose phones voicekit has already chosen.
;;;
;;; phrase  (PUNCTUATION WORD...)
;;; word    (NAME ((PHONE...) STRESS)...)

(define (voicekit_speak phrases file)
  (let ((utt (Utterance Words ())))
    (mapcar (lambda (name) (utt.relation.create utt name))
            '(Token Word Phrase Syllable Segment SylStructure))
    (while phrases
           (voicekit_add_phrase utt (caar phrases) (cdar phrases) (if (cdr phrases) "B" "BB"))
           (set! phrases (cdr phrases)))
    (mapcar (lambda (module) (module utt)) (list Pauses Intonation Duration Int_Targets Wave_Synth))
    (apply_hooks after_synth_hooks utt)
    (utt.save.wave utt file 'riff)))

(define (voicekit_add_phrase utt punctuation words pause)
  (let ((phrase (utt.relation.append utt 'Phrase (list pause))) (token nil) (item nil))
    (mapcar (lambda (word)
              (set! token (utt.relation.append utt 'Token (list (car word))))
              (set! item (utt.relation.append utt 'Word (list (car word) '((pbreak "NB")))))
              (item.relation.append_daughter token 'Token item)
              (item.relation.append_daughter phrase 'Phrase item)
              (utt.relation.append utt 'SylStructure item)
              (voicekit_add_syllables utt item (cdr word)))
            words)
    (item.set_feat token "punc" punctuation)
    (item.set_feat item "pbreak" pause)))
