;;; From words to segments: choose each word's entry, and run the rules over each phrase.
;;;
;;; An entry of the keysymbol lexicon is (TAGS KEYSYMBOL...).

(define (voicekit_in_lexicon suffix action)
  "The result of ACTION, called while one of the accent's other lexicons is selected."
  (let ((previous (lex.select (string-append (voicekit_get 'name) suffix))))
    (let ((result (action)))
      (lex.select previous)
      result)))

(define (voicekit_entries name)
  "The entries of the word NAME in keysymbols, the most frequent first."
  (caddr (voicekit_in_lexicon "_keys" (lambda () (lex.lookup (downcase name) nil)))))

(define (voicekit_added? name)
  "Whether the user has given the word NAME a pronunciation with lex.add.entry."
  (let ((count (lambda () (length (lex.lookup_all (downcase name))))))
    (> (count) (voicekit_in_lexicon "_compiled" count))))

(define (voicekit_candidates word)
  "WORD as (NAME CLASSES ENTRY...), with the entries that it may take."
  (let ((name (downcase (item.name word))) (tag (item.feat word "pos")))
    (let ((entries (or (voicekit_entries name) (list (cons '("nnp" "nn") (voicekit_guess name))))))
      (cond
       ((string-equal (item.feat word "letter") "1")
        (cons name (cons '((name 1)) (or (voicekit_strong entries) entries))))
       ;; In an utterance of type Words, a tag may be the user's own.
       ((and (not (item.relation word 'Token)) (cdr (voicekit_strong entries)))
        (cons name (cons (voicekit_classes name entries)
                         (or (voicekit_filter (lambda (entry) (member_string tag (car entry)))
                                              entries)
                             entries))))
       (t (cons name (cons (voicekit_classes name entries) entries)))))))

(define (voicekit_words utt)
  "Build the Syllable, Segment and SylStructure relations, in place of Festival's Word module."
  (mapcar (lambda (name) (utt.relation.create utt name)) '(Syllable Segment SylStructure))
  (let ((phrase nil))
    (mapcar (lambda (word)
              (utt.relation.append utt 'SylStructure word)
              (if (voicekit_spoken? word)
                  (begin (set! phrase (cons word phrase))
                         (if (string-matches (item.feat word "pos") "f?punc")
                             (item.set_feat word "pos" "nn")))
                  (item.set_feat word "pos" "punc"))
              (if (or (string-matches (item.feat word "pbreak") "BB?") (not (item.next word)))
                  (begin (voicekit_say_phrase utt (reverse phrase))
                         (set! phrase nil))))
            (utt.relation.items utt 'Word)))
  utt)

(define (voicekit_say_phrase utt words)
  (let ((added (mapcar (lambda (word)
                         (and (voicekit_added? (item.name word))
                              (caddr (lex.lookup (downcase (item.name word))
                                                 (intern (item.feat word "pos"))))))
                       words)))
    (let ((derived
           (voicekit_derive
            (mapcar (lambda (word own) (if own nil (downcase (item.name word)))) words added)
            (mapcar (lambda (keys own) (if own (voicekit_keys_of own) keys))
                    (mapcar voicekit_form
                            words
                            (voicekit_choose_entries (mapcar voicekit_candidates words)))
                    added))))
      (mapcar (lambda (word)
                (voicekit_add_syllables utt word (or (car added) (car derived)))
                (set! added (cdr added))
                (set! derived (cdr derived)))
              words))))

(define (voicekit_keys_of syllables)
  "SYLLABLES as keysymbols, for the rules to read as the context of neighbouring words."
  (cdr (voicekit_append_map
        (lambda (syllable) (append (if (> (cadr syllable) 0) '("." "*") '(".")) (car syllable)))
        syllables)))

(define (voicekit_add_syllables utt word syllables)
  (mapcar (lambda (syllable)
            (let ((item (utt.relation.append
                         utt 'Syllable (list "syl" (list (list 'stress (cadr syllable)))))))
              (item.relation.append_daughter word 'SylStructure item)
              (mapcar (lambda (phone)
                        (item.relation.append_daughter
                         item 'SylStructure (utt.relation.append utt 'Segment (list phone))))
                      (car syllable))))
          syllables))

(define (voicekit_unknown_word name tag)
  "The lexicon's entry for a word that it lacks."
  (let ((keys (and (string-matches name ".*[A-Za-z].*") (voicekit_guess name))))
    (list name tag (and keys (car (voicekit_derive (list (downcase name)) (list keys)))))))

(define (voicekit_pauses utt)
  "Text with nothing to say becomes a silence, as Festival crashes on having no segments."
  (Classic_Pauses utt)
  (if (not (utt.relation.first utt 'Segment))
      (mapcar (lambda (name) (utt.relation.append utt 'Segment (list name))) '(# #)))
  utt)
