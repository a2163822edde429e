;;; Numbers with marks between them: sums, ratios, ranges and angles.  Festival would drop a minus
;;; or a colon there.  Each reader parts its token at a mark, or gives nil if it has none.

(define (voicekit_around token name left mark words)
  "WORDS in place of MARK, which follows LEFT in NAME, between the readings of its two sides."
  (append (voicekit_token_to_words token left)
          words
          (voicekit_token_to_words token (voicekit_past (string-append left mark) name))))

(define (voicekit_formula token name)
  "As in x=-3, 5-3=2, 2^10 and -3,-5."
  (let ((left (or (voicekit_leading "[^=<>+*^~!]+" name) ""))
        (signed (voicekit_leading "[^,/]*[,/]-" name)))
    (let ((mark (voicekit_leading "\\([<>!]=\\|[=<>+*^~]\\)" (voicekit_past left name))))
      (cond
       ((string-matches name "\\([A-Za-z]\\|[^-]*[0-9)]\\)-[^=]+=.*")
        (voicekit_around token name (string-before name "-") "-" '("minus")))
       ((and mark (string-matches name ".*[0-9=].*"))
        (voicekit_around token name left mark (voicekit_operator name left mark)))
       ((and signed (string-matches (voicekit_past signed name) "[A-Z$.]*[0-9].*"))
        (let ((left (voicekit_but_last (voicekit_but_last signed))))
          (let ((mark (substring name (string-length left) 1)))
            (voicekit_around token name left mark (or (voicekit_table 'symbols mark) '(","))))))))))

(define (voicekit_operator name left mark)
  (let ((is_between (and (string-matches left ".*[0-9)]")
                         (string-matches (string-after name mark) "[-(0-9].*"))))
    (or (and (or is_between (not (string-equal mark "*"))) (voicekit_table 'operators mark))
        (voicekit_table 'symbols mark))))

(define (voicekit_range token name)
  "Two amounts with a dash between them.  Festival reads two whole numbers with a hyphen."
  (let ((left (voicekit_leading "-?[^-]*[0-9][^-]*" name)))
    (and left
         (string-matches (voicekit_past left name) "--?-?[A-Z$]*[0-9][^-]*")
         (let ((dash (voicekit_leading "--?" (voicekit_past left name))))
           (let ((right (voicekit_past (string-append left dash) name))
                 (currency (voicekit_currency left)))
             (cond
              ((and (string-matches left "-?[0-9]+") (string-equal dash "-")
                    (voicekit_table 'fractions right))
               (append (voicekit_token_to_words token left) (voicekit_last_fraction right)))
              ((and currency (string-matches right "[0-9].*"))
               (append (voicekit_token_to_words token (if (string-matches left ".*[0-9]")
                                                          (voicekit_past currency left)
                                                          left))
                       '("to")
                       (voicekit_token_to_words token (string-append currency right))))
              ((or currency (string-matches name "\\(-\\|.*--\\).*")
                   (and (string-matches name "[0-9].*")
                        (or (string-matches name ".*[.,:/%].*")
                            (string-matches right "[0-9]+[^0-9]+")
                            (string-matches (voicekit_beside token 'n) voicekit_half_day)
                            (voicekit_unit (voicekit_beside token 'n) 'units))))
               (append (or (and (string-matches (string-append right (voicekit_beside token 'n))
                                                (string-append "[0-9.:]+" voicekit_half_day))
                                (voicekit_clock token left t))
                           (voicekit_token_to_words token left))
                       '("to")
                       (voicekit_token_to_words token right)))))))))

(define (voicekit_parted token name)
  "What is no time, date or fraction: 2:1, 50/50, 1,5, 2x3, 1.5e6, and 55deg51'N."
  (let ((left (voicekit_leading voicekit_digits name)))
    (let ((rest (and left (voicekit_past left name)))
          (as (lambda (mark words) (voicekit_around token name left mark words))))
      (cond
       ((null left) nil)
       ((string-matches name "[0-9][0-9]?:[0-5][0-9]:[0-5][0-9]") nil)
       ((string-matches rest ":[0-9].*") (as ":" '("to")))
       ((and (string-matches rest ",[0-9][0-9]?") (string-equal name (item.name token)))
        (as "," '("comma")))
       ((string-matches rest "x[0-9].*") (as "x" '("by")))
       ((string-matches rest "[Ee]-?[0-9]+") (as (substring rest 0 1) '("E")))
       ((string-matches rest "deg[0-9].*") (as "deg" (voicekit_unit "deg" 'units)))
       ((string-matches rest "/[0-9]+/[0-9]+")
        (append (voicekit_number token left) '("slash")
                (voicekit_number token (string-before (voicekit_from rest 1) "/")) '("slash")
                (voicekit_number token (string-after (voicekit_from rest 1) "/"))))
       ((and (string-matches rest "/[0-9.]+") (not (voicekit_table 'anywhere name))
             (or (string-matches name ".*\\..*")
                 (not (< (parse-number left) (parse-number (voicekit_from rest 1))))
                 (not (string-matches rest "/\\(1[26]\\|20\\|32\\|64\\|1000?\\)"))))
        (as "/" '("slash")))))))
