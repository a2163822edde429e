;;; Keysymbols for a word that the lexicon lacks: from a known stem, or else from its letters.
;;;
;;; suffix  (SPELLING USUAL-KEYSYMBOLS (LAST-SOUNDS KEYSYMBOL...)...)
;;; sound   (KIND STRESS PHONE KEYSYMBOL...), KIND being full, weak or consonant

(define (voicekit_guess name)
  "(voicekit_guess NAME)
Keysymbols for the word NAME, before the accent's rules."
  (set! name (downcase (voicekit_respell name)))
  (let ((keys nil))
    (voicekit_find (lambda (suffix) (set! keys (voicekit_suffixed name suffix)))
                   (voicekit_get 'suffixes))
    (or (and (string-matches name ".+'") (voicekit_clipped name))
        keys
        (append '("{")
                (voicekit_syllabify (voicekit_stressed (voicekit_mended (voicekit_sounds name))))
                '("}")))))

(define (voicekit_clipped name)
  "goin' is going with n for ng, and dogs' is dogs."
  (let ((stem (voicekit_but_last name)) (done nil))
    (if (string-matches stem ".*in")
        (reverse (mapcar (lambda (key) (if (and (equal? key "ng") (not done)) (set! done "n") key))
                         (reverse (voicekit_known_or_guessed (string-append stem "g")))))
        (voicekit_known_or_guessed stem))))

(define (voicekit_known_or_guessed name)
  (or (voicekit_known name) (voicekit_guess name)))

(define (voicekit_suffixed name suffix)
  (if (and (string-matches name (string-append ".+" (car suffix)))
           (not (string-matches name ".*[^e]ss")))
      (let ((stem (substring name 0 (- (string-length name) (string-length (car suffix))))))
        (let ((keys (if (string-matches (car suffix) "'.*")
                        (voicekit_known_or_guessed stem)
                        (voicekit_known
                         (voicekit_find voicekit_known (voicekit_stems stem suffix))))))
          (if keys
              (let ((sound (car (voicekit_past_marks (reverse keys)))))
                (append keys
                        (or (cdr (voicekit_find (lambda (row) (member_string sound (car row)))
                                                (cddr suffix)))
                            (cadr suffix)))))))))

(define (voicekit_known name)
  (and name (cdar (voicekit_strong (voicekit_entries name)))))

(define (voicekit_stems stem suffix)
  "The words that might be spelt STEM before SUFFIX: hop(e)ing, hop(p)ing, happ(i)ly, box(e)s."
  (let ((size (string-length stem)) (vowel (string-matches (car suffix) "[aeiou].*")))
    (if (> size 2)
        (let ((shorter (voicekit_but_last stem)) (end (substring stem (- size 1) 1)))
          (list (and vowel (string-append stem "e"))
                stem
                (and vowel (string-equal end (substring stem (- size 2) 1)) shorter)
                (and (string-equal end "i") (string-append shorter "y"))
                (and (string-matches stem ".*ie") (string-append (substring stem 0 (- size 2)) "y"))
                (and (string-matches stem ".*[sxzho]e") shorter))))))

(define (voicekit_sounds name)
  (let ((letters (voicekit_filter (lambda (letter) (string-matches letter "[a-z]"))
                                  (utf8explode name))))
    (voicekit_append_map
     (lambda (numbers) (mapcar (lambda (number) (nth number (voicekit_get 'sounds))) numbers))
     (voicekit_run_trees (voicekit_letter_trees) (mapcar list letters) nil nil))))

(define (voicekit_letter_trees)
  "They are large, and most text has no need of them, so they are read when first wanted."
  (let ((cache (assq 'letter_trees voicekit_accent)))
    (if (null (cdr cache))
        (set-cdr! cache (load (path-append (voicekit_get 'folder) "letter_trees.scm") t)))
    (cdr cache)))

(define (voicekit_mended sounds)
  "SOUNDS with no consonant doubled, and with r after each pre-rhotic vowel."
  (let ((mended nil))
    (mapcar (lambda (sound)
              (if (and (member_string (nth 2 sound) (voicekit_get 'prerhotic))
                       (not (equal? (nth 2 (car mended)) "r")))
                  (set! mended (cons '(consonant nil "r" "r") mended)))
              (if (not (and (eq? (car sound) 'consonant) (equal? sound (car mended))))
                  (set! mended (cons sound mended))))
            (reverse sounds))
    mended))

(define (voicekit_stressed sounds)
  "SOUNDS with one main stress: the last that the trees gave, else on the first full vowel."
  (let ((full (lambda (sound) (eq? (car sound) 'full))))
    (if (not (voicekit_find full sounds))
        (let ((weak (voicekit_find (lambda (sound) (eq? (car sound) 'weak)) sounds)) (done nil))
          (set! sounds (if weak
                           (mapcar (lambda (sound)
                                     (if (and (eq? sound weak) (not done))
                                         (set! done '(full nil "uh" "uh"))
                                         sound))
                                   sounds)
                           (append (voicekit_first 1 sounds) '((full nil "uh" "uh"))
                                   (cdr sounds))))))
    ;; Copies, so that eq? tells one place from another with the same sound.
    (set! sounds (mapcar (lambda (sound) (cons (car sound) (cdr sound))) sounds))
    (let ((main (or (voicekit_find (lambda (sound) (and (full sound) (equal? (cadr sound) "*")))
                                   (reverse sounds))
                    (voicekit_find full sounds))))
      (mapcar (lambda (sound)
                (cons (car sound)
                      (cons (cond ((eq? sound main) "*")
                                  ((not (full sound)) nil)
                                  ((equal? (cadr sound) "*") "~")
                                  (t (cadr sound)))
                            (cddr sound))))
              sounds))))

(define (voicekit_syllabify sounds)
  "The keysymbols of SOUNDS, each syllable taking the longest onset that English allows."
  (let ((keys nil) (onset nil) (open nil) (vowels 0))
    (mapcar (lambda (sound) (if (not (eq? (car sound) 'consonant)) (set! vowels (+ vowels 1))))
            sounds)
    (mapcar (lambda (sound)
              (let ((consonant (eq? (car sound) 'consonant)))
                (set! onset (cons (nth 2 sound) onset))
                (if (and open (> vowels 0)
                         (not (and consonant (member onset (voicekit_get 'onsets)))))
                    (begin (set! keys (cons "." keys)) (set! open nil)))
                (if (not consonant)
                    (begin (set! open t) (set! onset nil) (set! vowels (- vowels 1))))
                (set! keys (append (and (cadr sound) (list (cadr sound))) (nth_cdr 3 sound) keys))))
            (reverse sounds))
    keys))
