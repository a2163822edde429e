;;; Speaking an accent through a UniSyn diphone database: kal's, or one recorded in the accent.

(define (voicekit_kal_prosody accent)
  "(voicekit_kal_prosody ACCENT)
Select ACCENT, with the tagger, intonation and durations of the kal voice."
  (if (not (symbol-bound? 'voice_kal_diphone))
      (error "voicekit needs the kal voice; on Debian, install festvox-kallpc16k"))
  (voice_kal_diphone)
  (voicekit_select accent)
  ;; The root of kal's duration tree asks for its own name for silence.
  (set! duration_cart_tree (cons '(name is #) (cdr kal_duration_cart_tree)))
  (set! duration_ph_info
        (mapcar (lambda (row) (cons (car row) (voicekit_kal_duration (cadr row) (caddr row))))
                (voicekit_get 'kal))))

(define (voicekit_kal_duration first second)
  "The mean and deviation for a phone whose halves kal speaks as FIRST and SECOND."
  (let ((a (cdr (assoc first kal_durs))) (b (cdr (assoc second kal_durs))))
    (if (equal? first second) a (list (+ (car a) (car b)) (cadr b)))))

(define (voicekit_read_index file)
  "The names of the diphones in an index or group FILE, as a hash table."
  (let ((stream (fopen file "rb")) (names (cons-array 1009)) (count 0) (word nil))
    (while (not (eq? word 'EST_Header_End))
           (set! word (readfp stream))
           (if (equal? word (eof-val)) (error "not a diphone index" file))
           (if (eq? word 'NumEntries) (set! count (readfp stream))))
    (while (> count 0)
           (hset names (string-append (readfp stream)) t)
           (while (not (member (getc stream) '(10 nil))))
           (set! count (- count 1)))
    (fclose stream)
    names))

(define (voicekit_use_diphones index spelling)
  "(voicekit_use_diphones INDEX SPELLING)
Name each diphone from those in the file INDEX.  (SPELLING PHONE HALF) gives the database's name
for the first (0) or second (1) half of a phone."
  (let ((names (voicekit_read_index index)))
    (set! UniSyn_module_hooks
          (list voicekit_ensure_pitch
                (lambda (utt)
                  (mapcar (lambda (segment)
                            (if (item.next segment)
                                (voicekit_name_diphone segment (item.next segment) names spelling)))
                          (utt.relation.items utt 'Segment))
                  utt)))))

(define (voicekit_ensure_pitch utt)
  "UniSyn crashes on an utterance with no pitch target, as one of silence alone is."
  (if (not (utt.relation.first utt 'Target))
      (item.append_daughter (utt.relation.append utt 'Target (utt.relation.first utt 'Segment))
                            '("target" ((pos 0.01) (f0 100)))))
  utt)

(define (voicekit_name_diphone left right names spelling)
  "Choose the recorded diphone that is nearest to the segments LEFT and RIGHT."
  (let ((marks (if (and (item.relation.next left 'SylStructure)
                        (string-equal (item.feat right "seg_onsetcoda") "onset"))
                   '("_" "")
                   '("" "_")))
        (lefts (voicekit_stand_ins (item.name left)))
        (least 1000))
    (while (and lefts (< (cadr (car lefts)) least))
           (let ((rights (voicekit_stand_ins (item.name right))))
             (while (and rights (< (+ (cadr (car lefts)) (cadr (car rights))) least))
                    (let ((a (spelling (caar lefts) 1)) (b (spelling (caar rights) 0)))
                      (let ((mark (voicekit_find
                                   (lambda (mark) (href names (string-append a mark "-" mark b)))
                                   marks)))
                        (if mark
                            (begin
                              (set! least (+ (cadr (car lefts)) (cadr (car rights))))
                              (item.set_feat left "us_diphone_left" (string-append a mark))
                              (item.set_feat right "us_diphone_right" (string-append mark b))))))
                    (set! rights (cdr rights))))
           (set! lefts (cdr lefts)))))

(define (voicekit_kal_voice accent)
  "(voicekit_kal_voice ACCENT)
Speak ACCENT with the nearest diphones of the kal voice."
  (voicekit_kal_prosody accent)
  (voicekit_use_diphones
   kal_index_file
   (lambda (phone half) (nth half (cdr (assoc_string phone (voicekit_get 'kal)))))))

(define (voicekit_group_voice name folder pitch deviation)
  "(voicekit_group_voice NAME FOLDER PITCH DEVIATION)
Speak the accent NAME with the diphones recorded in FOLDER, around a mean PITCH in Hz."
  (let ((file (path-append folder "diphones.group")))
    (voicekit_kal_prosody name)
    (set! int_lr_params
          (append (list (list 'target_f0_mean pitch) (list 'target_f0_std deviation))
                  (cddr int_lr_params)))
    (if (not (member_string file (us_list_dbs)))
        (us_diphone_init (list (list 'name file) (list 'index_file file) '(grouped "true"))))
    (us_db_select file)
    (voicekit_use_diphones file (lambda (phone half) phone))
    ;; The database holds the sound itself, not a residual to be filtered.
    (Parameter.set 'us_sigpr 'none)
    (set! current_voice_reset (lambda () (Parameter.set 'us_sigpr 'lpc)))
    (set! after_synth_hooks nil)))
