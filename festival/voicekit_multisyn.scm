;;; A Multisyn unit-selection voice in an accent.  Each segment's context gives it a target sound,
;;; and the search takes the units that are nearest to their targets and join best.
;;;
;;; voice  (UNITS EFFECTS TABLE): Multisyn's database, the features of each effect on a target, and
;;;        a hash table of the effects' values

(defvar voicekit_fit_weight 1.3
  "voicekit_fit_weight
How much a unit's fit to its target counts against the smoothness of its joins.  Set it before
the voice is loaded.")

(defvar voicekit_fewest_diphones 2
  "voicekit_fewest_diphones
A diphone with fewer examples than this is made of two half-phones.")

(defvar voicekit_beam 4)
(defvar voicekit_unit_voices nil)

(define (voicekit_unit_voice name folder rate)
  "(voicekit_unit_voice NAME FOLDER RATE)
Speak the accent NAME with the recordings in FOLDER, which have RATE samples a second."
  ;; A voice that an earlier voicekit built has other targets, which only its own copy can read.
  (load (path-append folder "festlex/voicekit_multisyn.scm"))
  (voicekit_kal_prosody name)
  (if (not (assoc folder voicekit_unit_voices))
      (set! voicekit_unit_voices
            (cons (append (list folder (voicekit_read_units folder rate))
                          (voicekit_read_targets folder))
                  voicekit_unit_voices)))
  (set! voicekit_voice (cdr (assoc folder voicekit_unit_voices)))
  (set! currentMultiSynVoice (car voicekit_voice))
  (set! after_synth_hooks nil)
  (Parameter.set 'Synth_Method 'voicekit_select_units)
  ;; Units are joined with their own pitch periods, which asymmetric windows restore exactly.
  (Param.def "unisyn.window_name" "hanning")
  (Param.def "unisyn.window_factor" 1.0)
  (Param.set 'unisyn.window_symmetric 0)
  (set! current_voice_reset (lambda () (Param.set 'unisyn.window_symmetric 1))))

(define (voicekit_read_units folder rate)
  "Each recording is listed twice: for its diphones, and for its half-phones."
  (let ((names (mapcar car (load (path-append folder "units.data") t)))
        (place (path-as-directory (path-append folder "units"))))
    (let ((files (lambda (labels)
                   (list place place place place labels ".wav" ".pm" ".join" ".target"))))
      (let ((units (make_du_voice names (files ".utt") rate)))
        (voice.addModule units names (files ".halves") rate)
        (du_voice.setTargetCost units "hybrid")
        (du_voice.setJoinCost units t)
        (voice.init units)
        (du_voice.set_target_cost_weight units voicekit_fit_weight)
        (du_voice.set_ob_pruning_beam units voicekit_beam)
        (du_voice.set_pruning_beam units voicekit_beam)
        units))))

(define (voicekit_read_targets folder)
  (let ((rows (load (path-append folder "targets.scm") t)) (table (cons-array 10007)))
    (mapcar (lambda (row) (hset table (car row) (cdr row))) (cdr rows))
    (list (car rows) table)))

(define (voicekit_select_units utt)
  (let ((segments (utt.relation.items utt 'Segment)))
    (let ((names (mapcar item.name segments)))
      (mapcar voicekit_stand_in segments)
      (voicekit_search utt segments)
      (mapcar item.set_name segments names)))
  (voicekit_join_units utt))

(define (voicekit_examples left right)
  (voice.numAvailableCandidates (car voicekit_voice) (string-append left "_" right)))

(define (voicekit_stand_in segment)
  "Rename SEGMENT as the nearest phone that was recorded, which is usually itself."
  (item.set_name segment
                 (car (voicekit_find (lambda (choice)
                                       (and (> (voicekit_examples "|" (car choice)) 0)
                                            (> (voicekit_examples (car choice) "|") 0)))
                                     (append (voicekit_stand_ins (item.name segment)) '(("#")))))))

(define (voicekit_search utt segments)
  "Make the Unit relation.  A boundary segment, |, asks for a half-phone on each side of it."
  (let ((file (voicekit_write_targets segments)) (boundaries nil))
    (mapcar (lambda (left right)
              (if (< (voicekit_examples (item.name left) (item.name right))
                     voicekit_fewest_diphones)
                  (let ((boundary (item.insert left '("|"))))
                    (item.set_feat boundary "end" (item.feat left "end"))
                    (set! boundaries (cons boundary boundaries)))))
            (reverse (cdr (reverse segments)))
            (cdr segments))
    (multisyn_hybrid_fill_target_coefficients (car voicekit_voice) utt file)
    (delete-file file)
    (voice.getUnits (car voicekit_voice) utt)
    (mapcar (lambda (unit)
              (voicekit_set_gain unit (item.feat unit "ph1"))
              (item.remove_feature unit "ph1"))
            (utt.relation.items utt 'Unit))
    (mapcar item.delete boundaries)))

;;; Targets

(define (voicekit_context segment)
  "The features of SEGMENT that may bear on its sound."
  (let ((own (lambda (path) (item.feat segment path)))
        (syllable (lambda (path) (item.feat segment (string-append "R:SylStructure.parent." path))))
        (upto (lambda (most value) (if (> value most) most value))))
    (let ((first (equal? (own "pos_in_syl") 0)) (last (equal? (own "syl_final") 1))
          (edges (lambda (start end) (string-append (if start "<" "") (if end ">" ""))))
          (spoken (item.relation segment 'SylStructure))
          (mark (string-append (syllable "parent.R:Token.parent.punc"))))
      (append
       (mapcar (lambda (name path) (list name (own path)))
               '(phone previous next before_previous after_next)
               '(name p.name n.name pp.name nn.name))
       (and spoken
            (list (list 'stress (upto 2 (syllable "stress")))
                  (list 'break (upto 2 (syllable "syl_break")))
                  (list 'syllable_place (edges first last))
                  (list 'word_place (edges (and first (equal? (syllable "pos_in_word") 0))
                                           (and last (> (syllable "syl_break") 0))))
                  (list 'phrase_start (upto 6 (syllable "syl_in")))
                  (list 'phrase_end (upto 2 (syllable "syl_out")))
                  (list 'mark (cond ((string-matches mark ".*\\?.*") "?")
                                    ((string-matches mark ".*[.!].*") ".")
                                    (t ",")))
                  (list 'word (downcase (syllable "parent.name")))))))))

(define (voicekit_values context features separator)
  (apply string-append
         (mapcar (lambda (name) (string-append separator (or (cadr (assq name context)) "")))
                 features)))

(define (voicekit_print_contexts file features)
  "For building a voice: a line for each segment of the recorded utterance in FILE."
  (let ((utt (utt.load nil file)))
    (mapcar (lambda (segment)
              (format t "%s\n" (voicekit_values (voicekit_context segment) features "\t")))
            (utt.relation.items utt 'Segment))
    utt))

(define (voicekit_target segment)
  "The sum of the effects of SEGMENT's context.  Its first three values become features."
  (let ((context (voicekit_context segment)) (number -1) (sum nil))
    (mapcar (lambda (features)
              (set! number (+ number 1))
              (let ((effect (href (caddr voicekit_voice)
                                  (string-append number (voicekit_values context features "/")))))
                (if effect (set! sum (if sum (mapcar + sum effect) effect)))))
            (cadr voicekit_voice))
    (if (not (string-equal (item.name segment) "#"))
        (mapcar (lambda (name value) (item.set_feat segment name value))
                '("early" "late" "log_length") (voicekit_first 3 sum)))
    (nth_cdr 3 sum)))

(define (voicekit_write_targets segments)
  "Make each of SEGMENTS last for one second, and give the name of a new track of their targets."
  (let ((targets (mapcar voicekit_target segments)) (file (make_tmp_filename)) (time 0))
    (let ((stream (fopen file "w")) (width (/ (length (car targets)) 4)))
      (format stream "EST_File Track\nDataType ascii\n")
      (format stream "NumFrames %d\nNumChannels %d\nEST_Header_End\n"
              (* 4 (length targets)) (* 2 width))
      (mapcar (lambda (segment target)
                (while target
                       (let ((means (voicekit_first width target)))
                         (format stream "%f" time)
                         (mapcar (lambda (mean) (format stream " %f" mean)) means)
                         (mapcar (lambda (mean) (format stream " 1")) means)
                         (format stream "\n"))
                       (set! target (nth_cdr width target))
                       (set! time (+ time 0.25)))
                (item.set_feat segment "end" time))
              segments targets)
      (fclose stream))
    file))
