;;; Bringing chosen units nearer to their targets in loudness and length, and joining them.
;;;
;;; Target and recorded segments have the log energy of each half, as `early' and `late'.

(defvar voicekit_shaping 0.7
  "voicekit_shaping
How far a unit is moved towards its target's loudness and length: 0 not at all, 1 all the way.")

(defvar voicekit_most_gain 1.7)
(defvar voicekit_most_stretch 1.6)

(define (voicekit_within least value most)
  (cond ((< value least) least) ((> value most) most) (t value)))

(define (voicekit_level segment)
  "The log amplitude of the unit that starts in SEGMENT."
  (/ (+ (item.feat segment "late") (item.feat segment "n.early")) 4))

(define (voicekit_set_gain unit segment)
  "Gains stay below 1 until the units are joined, as UniSyn does not clip what it scales."
  (let ((lack (- (voicekit_level segment) (voicekit_level (item.feat unit "source_ph1")))))
    (item.set_feat unit "scale"
                   (/ (voicekit_within (/ 1 voicekit_most_gain) (exp (* voicekit_shaping lack))
                                       voicekit_most_gain)
                      voicekit_most_gain))))

(define (voicekit_join_units utt)
  (us_unit_concat utt)
  (mapcar (lambda (name) (utt.relation.create utt name)) '(SourceSegments TargetCoef))
  (let ((marks (item.feat (utt.relation.first utt 'SourceCoef) "coefs"))
        (segments (utt.relation.items utt 'Segment)))
    (let ((lasts (voicekit_last_marks marks segments)))
      (item.set_feat (utt.relation.append utt 'TargetCoef '("coef"))
                     "coefs" (if lasts (voicekit_stretch marks segments lasts) marks))
      (us_mapping utt (if lasts "segment_single" "linear"))))
  (us_generate_wave utt 'none)
  (utt.wave.rescale utt voicekit_most_gain))

(define (voicekit_last_marks marks segments)
  "The number of each segment's last pitch mark, or nil if they are too few.  UniSyn needs two
for each segment, and two more at the end."
  (let ((last -1) (limit (- (track.num_frames marks) 3)))
    (let ((lasts (mapcar
                  (lambda (segment)
                    (let ((own (track.index_below marks (+ (item.feat segment "end") 0.0001))))
                      (set! last (voicekit_within (+ last 2) (if (> own limit) limit own) own))))
                  segments)))
      (and (<= last limit) lasts))))

(define (voicekit_stretch marks segments lasts)
  "Pitch marks that repeat some periods of each phone that is shorter than its target."
  (let ((at (lambda (number) (if (< number 0) 0 (track.get_time marks number))))
        (times '(0)) (before -1))
    (mapcar (lambda (segment last)
              (let ((count (- last before)) (step 0)
                    (lack (- (item.feat segment "log_length") (log (- (at last) (at before))))))
                (let ((ratio (voicekit_within 1 (exp (* voicekit_shaping lack))
                                              voicekit_most_stretch)))
                  (let ((steps (if (string-equal (item.name segment) "#")
                                   count
                                   (nint (* count ratio)))))
                    (while (< step steps)
                           (let ((n (+ before (nint (+ 0.5 (/ (* (+ step 0.5) count) steps))))))
                             (set! times (cons (+ (car times) (- (at n) (at (- n 1)))) times)))
                           (set! step (+ step 1))))))
              (item.set_feat segment "source_end" (+ (at last) 0.0001))
              (item.set_feat segment "end" (+ (car times) 0.0001))
              (set! before last))
            segments lasts)
    (set! times (cdr (reverse (cons (+ (car times) 0.01) times))))
    (let ((stretched (track.resize nil (length times) 1)) (number -1))
      (mapcar (lambda (time) (track.set_time stretched (set! number (+ number 1)) time)) times)
      stretched)))
