;;; Runs the decision trees of `voicekit p2p`: letters to sounds, and a learnt accent's last step.
;;;
;;; tree    (FEATURE VALUES YES NO), or a leaf: (leaf OUTPUT...)
;;; source  (SYMBOL (FEATURE VALUE)...)
;;; A feature that is a number is the source symbol that many places on.

(define (voicekit_run_trees trees sources source_vowels target_vowels)
  "What each of SOURCES becomes, decided from right to left."
  (let ((before (reverse sources)) (after nil) (output nil) (chunks nil))
    (while before
           (let ((tree (cadr (assoc_string (caar before) trees))))
             (while (and tree (not (eq? (car tree) 'leaf)))
                    (set! tree
                          (nth (if (member_string
                                    (or (voicekit_feature (car tree) before after output
                                                          source_vowels target_vowels)
                                        "")
                                    (cadr tree))
                                   2
                                   3)
                               tree)))
             (set! chunks (cons (cdr tree) chunks))
             (set! output (append (cdr tree) output))
             (set! after (cons (car before) after))
             (set! before (cdr before))))
    chunks))

(define (voicekit_feature feature before after output source_vowels target_vowels)
  (let ((vowel (lambda (sources)
                 (car (voicekit_find (lambda (source) (member_string (car source) source_vowels))
                                     sources)))))
    (cond
     ((number? feature)
      (car (if (> feature 0) (nth (- feature 1) after) (nth (- 0 feature) before))))
     ((eq? feature 'next_vowel) (vowel after))
     ((eq? feature 'previous_vowel) (vowel (cdr before)))
     ((eq? feature 'output+1) (nth 0 output))
     ((eq? feature 'output+2) (nth 1 output))
     ((eq? feature 'output+3) (nth 2 output))
     ((eq? feature 'next_output_vowel)
      (voicekit_find (lambda (phone) (member_string phone target_vowels)) output))
     (t (cadr (assq feature (cdar before)))))))

(define (voicekit_learnt word)
  "WORD in the phones of a learnt accent.  A stressed vowel never goes, nor does a whole word."
  (let ((sources (voicekit_sources word)) (vowels (voicekit_get 'target_vowels)) (stressed nil))
    (let ((chunks (voicekit_run_trees (voicekit_get 'model) sources
                                      (voicekit_get 'source_vowels) vowels)))
      (let ((silent (not (voicekit_find consp chunks))))
        (voicekit_append_map
         (lambda (symbol)
           (let ((chunk (list symbol)))
             (if (not (member_string symbol voicekit_marks))
                 (begin (set! chunk (or (car chunks)
                                        (and (or silent stressed)
                                             (voicekit_table 'usual (caar sources)))))
                        (set! chunks (cdr chunks))
                        (set! sources (cdr sources))))
             (set! stressed (member_string symbol '("*" "~" "-")))
             chunk))
         word)))))

(define (voicekit_sources word)
  "Each phone of WORD, with what its marks say of it."
  (let ((phones nil) (number 1) (boundary "word") (morpheme "root")
        (stresses (list (list 1 "unstressed"))) (shapes nil))
    (mapcar (lambda (symbol)
              (let ((stress (assoc_string symbol
                                          '(("*" "primary") ("~" "secondary") ("-" "tertiary"))))
                    (part (assoc_string symbol '(("{" "root") ("<" "prefix") (">" "suffix"))))
                    (phone (voicekit_table 'source_phones symbol)))
                (cond
                 (phone (set! phones (cons (list (car phone) number boundary morpheme (caddr phone))
                                           phones))
                        (set! shapes (cons (list number (cadr phone)) shapes))
                        (set! boundary ""))
                 (stress (set! stresses (cons (list number (cadr stress)) stresses)))
                 (part (set! morpheme (cadr part))
                       (if phones (set! boundary "morpheme")))
                 ((string-equal symbol ".")
                  (set! number (+ number 1))
                  (set! stresses (cons (list number "unstressed") stresses))
                  (if (string-equal boundary "") (set! boundary "syllable"))))))
            word)
    (set! boundary "word")
    (reverse
     (mapcar (lambda (phone)
               (let ((at (lambda (step table) (cadr (assoc (+ (nth 1 phone) step) table))))
                     (after boundary))
                 (set! boundary (nth 2 phone))
                 (list (car phone)
                       (list 'own_symbol (nth 4 phone))
                       (list 'stress (at 0 stresses))
                       (list 'next_stress (at 1 stresses))
                       (list 'previous_stress (at -1 stresses))
                       (list 'syllable (at 0 shapes))
                       (list 'boundary_before boundary)
                       (list 'boundary_after after)
                       (list 'morpheme (nth 3 phone)))))
             phones))))
