;;; Chooses among a word's entries: homographs, and weak or strong forms.  The word classes and
;;; cues are those of `voicekit transcribe`, exported as data.
;;;
;;; entry    (TAGS KEYSYMBOL...)
;;; classes  ((CLASS SHARE)...), how far a word is of each class
;;; side     the classes of the nearest words outwards, and then the phrase's edge
;;; context  (BEFORE AFTER) as sides without their adverbs, and then both with them
;;; pattern  (BEFORE AFTER ADVERBS), steps outwards: a list of classes, or `any` for a run of words

(define (voicekit_table table key)
  (cdr (assoc_string key (voicekit_get table))))

(define (voicekit_tag_classes entries)
  (let ((names nil))
    (mapcar (lambda (name) (if (not (member_string name names)) (set! names (cons name names))))
            (voicekit_append_map (lambda (tag) (voicekit_table 'tags tag))
                                 (voicekit_append_map car entries)))
    (or (reverse names) '(name))))

(define (voicekit_classes name entries)
  "An open word's classes share 1 between them, each having half as much as the one before."
  (let ((whole (lambda (table)
                 (mapcar (lambda (class) (list class 1)) (voicekit_table table name)))))
    (cond
     ((whole 'closed) (append (whole 'also) (whole 'closed)))
     ((string-matches name ".*\\('s\\|s'\\)") '((possessive 1)))
     (t (let ((names (voicekit_tag_classes entries)))
          (let ((share (/ 1 (- 1 (pow 0.5 (length names))))))
            (append (whole 'also)
                    (mapcar (lambda (class) (list class (set! share (/ share 2)))) names))))))))

(define (voicekit_share class classes)
  (or (cadr (assq class classes)) 0))

(define (voicekit_fit_side steps words)
  (cond
   ((null steps) 1)
   ((null words) 0)
   ((eq? (car steps) 'any)
    (voicekit_most (list (voicekit_fit_side (cdr steps) words)
                         (voicekit_fit_side steps (cdr words)))))
   (t (let ((share (apply + (mapcar (lambda (class) (voicekit_share class (car words)))
                                    (car steps)))))
        (if (> share 0)
            (* (if (> share 1) 1 share) (voicekit_fit_side (cdr steps) (cdr words)))
            0)))))

(define (voicekit_fit pattern context)
  "From 0 to 1, how well PATTERN fits."
  (if (caddr pattern) (set! context (cddr context)))
  (* (voicekit_fit_side (car pattern) (car context))
     (voicekit_fit_side (cadr pattern) (cadr context))))

(define (voicekit_most numbers)
  (voicekit_least (lambda (number) (- 0 number)) numbers))

(define (voicekit_class_odds class context)
  (let ((odds 1))
    (mapcar (lambda (cue)
              (if (assq class (cdr cue))
                  (set! odds (* odds (pow (cadr (assq class (cdr cue)))
                                          (voicekit_fit (car cue) context))))))
            (voicekit_get 'cues))
    odds))

(define (voicekit_homographs name entries context near share)
  "Each of ENTRIES, with its part of the probability SHARE."
  (let ((senses (voicekit_table 'senses name)) (rank 1))
    (let ((weights
           (mapcar (lambda (entry)
                     (* (set! rank (* rank (car (voicekit_get 'rank_odds))))
                        (voicekit_most (mapcar (lambda (class) (voicekit_class_odds class context))
                                               (voicekit_tag_classes (list entry))))
                        (if (voicekit_find (lambda (sense)
                                             (and (member_string (car sense) (cdr entry))
                                                  (voicekit_common? (cdr sense) near)))
                                           senses)
                            (car (voicekit_get 'sense_odds))
                            1)))
                   entries)))
      (mapcar (lambda (entry weight) (cons (/ (* share weight) (apply + weights)) entry))
              entries weights))))

(define (voicekit_common? these those)
  (voicekit_find (lambda (this) (member_string this those)) these))

(define (voicekit_weakness name context last)
  "The chance of a weak form, by the first row (CHANCE WORDS LAST FITS UNLESS) that holds."
  (let ((fits (lambda (tests)
                (voicekit_find (lambda (test) (> (voicekit_fit (cadr test) context) (car test)))
                               tests))))
    (car (voicekit_find (lambda (row)
                          (and (or (null (nth 1 row)) (member_string name (nth 1 row)))
                               (or last (not (nth 2 row)))
                               (or (null (nth 3 row)) (fits (nth 3 row)))
                               (not (fits (nth 4 row)))))
                        (voicekit_get 'weak)))))

(define (voicekit_weak? entry)
  (not (member_string "*" (cdr entry))))

(define (voicekit_strong entries)
  (voicekit_filter (lambda (entry) (not (voicekit_weak? entry))) entries))

(define (voicekit_first count items)
  (if (and items (> count 0)) (cons (car items) (voicekit_first (- count 1) (cdr items)))))

(define (voicekit_choose_entry word before after)
  "The likeliest entry of WORD, which like each of its neighbours is (NAME CLASSES ENTRY...)."
  (let ((side (lambda (words) (append (mapcar cadr (voicekit_first 8 words)) '(((edge 1))))))
        (bare (lambda (side)
                (voicekit_filter (lambda (classes) (< (voicekit_share 'adverb classes) 0.6)) side)))
        (name (car word))
        (strong (voicekit_strong (cddr word)))
        (weak (voicekit_filter voicekit_weak? (cddr word))))
    (let ((context (list (bare (side before)) (bare (side after)) (side before) (side after)))
          (near (mapcar car (append (voicekit_first 4 before) (voicekit_first 4 after)))))
      (let ((weakness (if (and weak strong) (voicekit_weakness name context (null after)) 0.5)))
        (if near
            (cdr (voicekit_least
                  (lambda (weighed) (- 0 (car weighed)))
                  (append (voicekit_homographs name strong context near (- 1 weakness))
                          (voicekit_homographs name weak context near weakness))))
            (car (or strong weak)))))))

(define (voicekit_choose_entries words)
  "The keysymbols of each word of a phrase."
  (let ((before nil) (after words))
    (mapcar (lambda (word)
              (set! after (cdr after))
              (let ((entry (if (cdr (cddr word))
                               (voicekit_choose_entry word before after)
                               (caddr word))))
                (set! before (cons word before))
                (cdr entry)))
            words)))

(define (voicekit_form word keys)
  "What the rules start from, given the Word item and the keysymbols of its entry."
  (set! keys (voicekit_exception (downcase (item.name word)) keys))
  (if (voicekit_name? word) (voicekit_standard keys) keys))

(define (voicekit_name? word)
  "Whether WORD has a capital that its place in the sentence does not explain."
  (let ((capitalised? (lambda (item) (and item (string-matches (item.name item) "[A-Z][a-z].*"))))
        (before (item.relation.prev word 'Word)))
    (and (capitalised? word)
         (not (voicekit_table 'closed (downcase (item.name word))))
         (or (and before (not (string-matches (item.name before) "[.!?\"'`]+")))
             (capitalised? (item.relation.next word 'Word))))))

(define (voicekit_standard keys)
  "KEYS without their Scots forms."
  (cond
   ((null keys) nil)
   ((string-equal (car keys) "+") (voicekit_standard (cddr keys)))
   ((string-equal (car keys) "ouu")
    (cons (if (and (cdr keys) (string-equal (cadr keys) "r")) "owr" "ow")
          (voicekit_standard (cdr keys))))
   (t (cons (car keys) (voicekit_standard (cdr keys))))))
