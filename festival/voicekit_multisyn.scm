;;; A Multisyn unit-selection voice in an accent.

(defvar voicekit_target_weight 1.0
  "voicekit_target_weight
How much a unit's fit to its place counts against the smoothness of its joins.")

(defvar voicekit_missing_cost 20
  "voicekit_missing_cost
The cost of leaving a diphone out, on the scale of the distances between phones.")

(defvar voicekit_databases nil)

(define (voicekit_multisyn_voice name folder)
  "(voicekit_multisyn_voice NAME FOLDER)
Speak the accent NAME with the recordings in FOLDER."
  (voicekit_kal_prosody name)
  (if (not (assoc folder voicekit_databases))
      (set! voicekit_databases
            (cons (list folder (voicekit_load_units name folder)) voicekit_databases)))
  (set! currentMultiSynVoice (cadr (assoc folder voicekit_databases)))
  (set! MultiSyn_module_hooks (list voicekit_replace_missing))
  (set! after_synth_hooks (list voicekit_restore_names))
  (Parameter.set 'Synth_Method 'MultiSyn)
  ;; Units are joined with their own pitch periods, which asymmetric windows restore exactly.
  (Param.set 'unisyn.window_symmetric 0)
  (set! current_voice_reset multisyn_reset_globals))

(define (voicekit_load_units name folder)
  (set! load-path (append load-path (list (path-append datadir "multisyn"))))
  (require 'multisyn)
  (let ((place (lambda (part) (path-as-directory (path-append folder part)))))
    (let ((voice (make_du_voice
                  (load_utt_list (path-append folder "units.data"))
                  (append (mapcar place '("utt" "lpc" "lpc" "coef"))
                          '(".utt" ".res" ".lpc" ".coef"))
                  16000)))
      (voice.setName voice name)
      (du_voice.setTargetCost voice t)
      (du_voice.setJoinCost voice t)
      (voice.init voice)
      (du_voice.set_target_cost_weight voice voicekit_target_weight)
      (du_voice.set_ob_pruning_beam voice 0.25)
      (du_voice.set_pruning_beam voice 0.25)
      voice)))

(define (voicekit_recorded? a b)
  (voice.unitAvailable currentMultiSynVoice (string-append a "_" b)))

(define (voicekit_replace_missing utt)
  "Rename as few segments as will do, as little as will do, so that every diphone is recorded.
Multisyn's own back-off changes one diphone at a time, which breaks the joins on either side."
  (let ((segments (utt.relation.items utt 'Segment)) (paths '((0))))
    ;; Viterbi search. A path is its cost and then its phones, last first.
    (mapcar (lambda (segment)
              (set! paths (mapcar (lambda (choice) (voicekit_extend_best paths choice))
                                  (voicekit_choices segment))))
            segments)
    (mapcar (lambda (segment phone)
              (item.set_feat segment "wanted" (item.name segment))
              (item.set_name segment phone))
            segments
            (reverse (cdr (voicekit_least car paths))))
    utt))

(define (voicekit_choices segment)
  "The phones that may stand for SEGMENT: any, if it is in or next to a diphone that is lacking."
  (if (voicekit_find (lambda (pair)
                       (let ((a (item.feat segment (car pair))) (b (item.feat segment (cadr pair))))
                         (not (or (equal? a 0) (equal? b 0) (voicekit_recorded? a b)))))
                     '((pp.name p.name) (p.name name) (name n.name) (n.name nn.name)))
      (voicekit_stand_ins (item.name segment))
      (list (list (item.name segment) 0))))

(define (voicekit_extend_best paths choice)
  (let ((cost (lambda (path)
                (if (or (null (cdr path)) (voicekit_recorded? (cadr path) (car choice)))
                    (car path)
                    (+ (car path) voicekit_missing_cost)))))
    (let ((best (voicekit_least cost paths)))
      (cons (+ (cost best) (cadr choice)) (cons (car choice) (cdr best))))))

(define (voicekit_restore_names utt)
  "Give segments their own names back.  The Unit relation shows what was spoken."
  (mapcar (lambda (segment) (item.set_name segment (item.feat segment "wanted")))
          (utt.relation.items utt 'Segment))
  utt)

(define (voicekit_prepare_utterance file odd)
  "(voicekit_prepare_utterance FILE ODD)
Tag a recorded utterance as the text to be spoken will be tagged, give its segments start
times, and penalise those whose places are in the list ODD."
  (let ((utt (utt.load nil file)))
    (mapcar (lambda (word) (item.remove_feature word "pos")) (utt.relation.items utt 'Word))
    (POS utt)
    (let ((segments (utt.relation.items utt 'Segment)))
      (mapcar (lambda (segment) (item.set_feat segment "start" (item.feat segment "p.end")))
              segments)
      (mapcar (lambda (place) (item.set_feat (nth place segments) "bad_dur" 1)) odd))
    (utt.save utt file)))
