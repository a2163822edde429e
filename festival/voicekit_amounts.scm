;;; Signs, dates, times, money and measures, as `voicekit normalize` reads their usual forms.  The
;;; words come from tables that it wrote.  Each reader gives nil for a token that is not its kind.

(set! voicekit_digits "[0-9]+\\(,[0-9][0-9][0-9]\\)*\\(\\.[0-9]+\\)?")
(set! voicekit_day "\\(3[01]\\|[12][0-9]\\|0?[1-9]\\)\\(st\\|nd\\|rd\\|th\\)?")
(set! voicekit_hour "\\(2[0-4]\\|[01]?[0-9]\\)")
(set! voicekit_half_day "[AaPp]\\.?[Mm]\\.?")

(define (voicekit_quantity token name)
  (let ((words nil))
    (voicekit_find (lambda (reader) (set! words (reader token name)))
                   (list voicekit_formula voicekit_numeric_date voicekit_named_date voicekit_range
                         voicekit_signed voicekit_time voicekit_money voicekit_measure
                         voicekit_fraction voicekit_parted voicekit_bare_number))
    words))

(define (voicekit_beside token side)
  "The name of the token before (p) or after (n) TOKEN, unless punctuation parts them."
  (let ((left (if (eq? side 'n) token (item.prev token))))
    (if (and left (item.next left) (string-equal (item.feat left "punc") "0"))
        (item.name (if (eq? side 'n) (item.next token) left))
        "")))

(define (voicekit_take_next token)
  "Mark the next token as read."
  (item.set_feat (item.next token) "read" "yes"))

(define (voicekit_leading pattern text)
  "The longest start of TEXT that matches PATTERN, or nil."
  (while (and text (not (string-matches text pattern)))
         (set! text (and (string-matches text "..+") (voicekit_but_last text))))
  text)

(define (voicekit_past start text)
  (voicekit_from text (string-length start)))

(define (voicekit_number token digits)
  (let ((scale (voicekit_find
                (lambda (row) (string-matches digits (string-append "[1-9][0-9]*" (car row))))
                '((",...,...,..." "billion") (",...,...,...,..." "trillion")))))
    (cond
     ((string-matches digits "0[0-9]") (voicekit_number token (voicekit_from digits 1)))
     ;; Festival reads ten figures or more one by one.
     (scale
      (let ((rest (string-after digits ",")))
        (set! rest (voicekit_past (or (voicekit_leading "[0,]+" rest) "") rest))
        (append (voicekit_number token (string-before digits ",")) (cdr scale)
                (and (string-matches rest ".+") (voicekit_number token rest)))))
     (t (item.set_feat token "token_pos" "cardinal")
        (english_token_to_words token digits)))))

(define (voicekit_signed token name)
  (let ((sign (voicekit_leading "--?" name)) (currency (voicekit_currency name)))
    (cond
     ((and currency (string-matches (voicekit_past currency name) "-[0-9].*"))
      (voicekit_signed token (string-append "-" currency (string-after name "-"))))
     (sign
      (let ((rest (voicekit_past sign name)))
        (and (string-matches (voicekit_past (or (voicekit_currency rest) "") rest) "\\.?[0-9].*")
             (cons "minus" (voicekit_token_to_words token rest))))))))

;;; Dates

(define (voicekit_month name)
  (and (string-matches name "[A-Z].*") (voicekit_table 'months (downcase name))))

(define (voicekit_day_words day)
  (voicekit_table 'days (parse-number (voicekit_leading "[0-9]+" day))))

(define (voicekit_day_first token day month)
  (append (and (not (string-equal (downcase (voicekit_beside token 'p)) "the")) '("the"))
          (voicekit_day_words day) '("of") month))

(define (voicekit_month_first day month)
  (append month (and (not (voicekit_get 'american)) '("the")) (voicekit_day_words day)))

(define (voicekit_numeric_date token name)
  (let ((mark (voicekit_find
               (lambda (mark)
                 (string-matches name (format nil "[0-9]+[%s][0-9][0-9]?[%s][0-9]+" mark mark)))
               '("/" "." "-"))))
    (and mark
         (let ((a (string-before name mark)) (rest (string-after name mark)))
           (let ((b (string-before rest mark)) (c (string-after rest mark)))
             (cond ((string-matches a "....") (voicekit_date token c b a))
                   ((voicekit_get 'american)
                    (or (voicekit_date token b a c) (voicekit_date token a b c)))
                   (t (or (voicekit_date token a b c) (voicekit_date token b a c)))))))))

(define (voicekit_date token day month year)
  (set! month (voicekit_table 'months (parse-number month)))
  (set! year (voicekit_table 'years year))
  (and month year (string-matches day voicekit_day)
       (append (if (voicekit_get 'american)
                   (voicekit_month_first day month)
                   (voicekit_day_first token day month))
               year)))

(define (voicekit_named_date token name)
  (let ((next (voicekit_beside token 'n)) (month (voicekit_month name)))
    (cond
     ((and (string-matches name voicekit_day) (voicekit_month next))
      (voicekit_take_next token)
      (voicekit_day_first token name (voicekit_month next)))
     ((and (string-matches name voicekit_day) (string-equal next "of")
           (voicekit_month (voicekit_beside (item.next token) 'n)))
      (voicekit_take_next token)
      (voicekit_take_next (item.next token))
      (voicekit_day_first token name (voicekit_month (item.feat token "nn.name"))))
     ((and month (string-matches next voicekit_day))
      (voicekit_take_next token)
      (voicekit_month_first next month))
     ((and month (string-matches next "[12][0-9][0-9][0-9]")) month)
     ((or (string-matches (item.feat token "n.name") "[0-9]+[-/.][0-9]+[-/.][0-9]+")
          (and (string-matches (item.feat token "n.name") voicekit_day)
               (voicekit_month (item.feat token "nn.name")))
          (and (voicekit_month (item.feat token "n.name"))
               (string-matches (item.feat token "nn.name") voicekit_day)))
      (voicekit_table 'weekdays (downcase name))))))

;;; Times

(define (voicekit_time token name)
  (let ((time (voicekit_leading "[0-9][0-9.:]*" name)) (next (voicekit_beside token 'n)))
    (cond
     ((null time) nil)
     ((string-matches (voicekit_past time name) voicekit_half_day)
      (voicekit_with_half_day token time (voicekit_past time name)))
     ((not (string-equal time name)) nil)
     ((string-matches next voicekit_half_day)
      (let ((words (voicekit_with_half_day token time next)))
        (if words (voicekit_take_next token))
        words))
     ((or (string-matches time ".*:.*")
          (and (string-matches time ".*\\..*")
               (string-matches (downcase (voicekit_beside token 'p)) "\\(at\\|until\\|till\\)")
               (not (voicekit_before_noun? token))))
      (voicekit_clock token time nil)))))

(define (voicekit_with_half_day token time half)
  (let ((words (voicekit_clock token time t)))
    (and words (append words (list (upcase (substring half 0 1)) "M")))))

(define (voicekit_clock token time has_half_day)
  (and (string-matches time (string-append voicekit_hour "\\([.:][0-5][0-9]\\)?"))
       (let ((hour (voicekit_leading "[0-9]+" time)))
         (let ((minutes (if (string-equal hour time)
                            "00"
                            (voicekit_from time (+ (string-length hour) 1)))))
           (cond
            ((not (string-equal minutes "00"))
             (append (voicekit_number token hour)
                     (and (string-matches minutes "0.") '("oh"))
                     (voicekit_number token minutes)))
            (has_half_day (voicekit_number token hour))
            (t (voicekit_table 'hours (parse-number hour))))))))

;;; Money and measures

(define (voicekit_before_noun? token)
  (let ((next (downcase (voicekit_beside token 'n))))
    (and (string-matches next "[a-z].*")
         (not (member_string next '(today tomorrow tonight yesterday sharp last next)))
         (not (voicekit_table 'closed next)))))

(define (voicekit_singular? first last digits)
  "Whether the amount from the token FIRST to LAST is 1, or is like that of `a 5 kg bag'."
  (or (string-equal digits "1")
      (and (string-matches (voicekit_beside first 'p) "[Aa]n?") (voicekit_before_noun? last))))

(define (voicekit_currency name)
  "The sign or code of a currency with which NAME begins."
  (let ((sign (voicekit_leading "[A-Z$]+" name)))
    (and sign (voicekit_table 'currencies sign) sign)))

(define (voicekit_money token name)
  (let ((sign (voicekit_currency name)))
    (cond ((and sign (string-matches (voicekit_past sign name) "\\.[0-9].*"))
           (set! name (string-append sign "0" (voicekit_past sign name))))
          ((and sign (string-equal sign name) (string-matches (voicekit_beside token 'n) "[0-9].*")
                (not (string-matches (voicekit_beside token 'p) ".*[0-9]")))
           (voicekit_take_next token)
           (set! token (item.next token))
           (set! name (string-append sign (item.name token)))))
    (let ((digits (and sign (voicekit_leading voicekit_digits (voicekit_past sign name)))))
      (and digits
           (let ((rest (voicekit_past (string-append sign digits) name)) (last token))
             (if (and (string-equal rest "")
                      (string-matches (voicekit_beside token 'n) "[A-Za-z][a-z]+")
                      (voicekit_table 'scales (downcase (voicekit_beside token 'n))))
                 (begin (voicekit_take_next token)
                        (set! last (item.next token))
                        (set! rest (item.name last))))
             (let ((scale (voicekit_table 'scales (downcase rest)))
                   (named (lambda (digits)
                            (voicekit_table
                             (if (voicekit_singular? token last digits) 'currency 'currencies)
                             sign))))
               (append
                (cond (scale (append (voicekit_number token digits) scale (named "")))
                      ((and (string-matches digits ".*\\...") (voicekit_table 'subunits sign))
                       (voicekit_with_pence token sign digits named))
                      (t (append (voicekit_number token digits) (named digits))))
                (cond ((or scale (string-equal rest "")) nil)
                      ((string-matches rest "/[a-z]+")
                       (cons "per" (or (voicekit_unit (voicekit_from rest 1) 'unit)
                                       (list (voicekit_from rest 1)))))
                      (t (voicekit_token_to_words token rest))))))))))

(define (voicekit_with_pence token sign digits named)
  (let ((whole (string-before digits ".")) (pence (string-after digits ".")))
    (let ((large (append (voicekit_number token whole) (named whole)))
          (small (append (voicekit_number token pence)
                         (voicekit_table (if (string-equal pence "01") 'subunit 'subunits) sign))))
      (cond ((string-equal pence "00") large)
            ((string-equal whole "0") small)
            (t (append large '("and") small))))))

(define (voicekit_unit name table)
  "A capital alone, as in 5G, is not the unit of its small letter."
  (or (voicekit_table table name)
      (and (string-matches name "..+") (voicekit_table table (downcase name)))
      (and (string-matches name "[^/]+/[^/]+")
           (let ((top (voicekit_unit (string-before name "/") table))
                 (bottom (voicekit_unit (string-after name "/") 'unit)))
             (and top bottom (append top '("per") bottom))))))

(define (voicekit_measure token name)
  "A number that touches its unit, as in 250g, which Festival would spell."
  (let ((digits (voicekit_leading voicekit_digits name)))
    (and digits
         ;; Festival reads 1950s and 21st well.
         (not (string-matches name "\\([0-9]*s\\|\\([0-9]*[02-9]\\)?1st\\)"))
         (let ((unit (voicekit_unit (voicekit_past digits name)
                                    (if (voicekit_singular? token token digits) 'unit 'units))))
           (and unit (append (voicekit_number token digits) unit))))))

(define (voicekit_fraction token name)
  (let ((words (voicekit_table 'fractions name)))
    (and words
         (if (or (string-matches (voicekit_beside token 'p) "-?[0-9][0-9]?[0-9]?")
                 (string-matches (item.name token) ".*[0-9] .*"))
             (voicekit_last_fraction name)
             words))))

(define (voicekit_last_fraction name)
  (cons "and" (or (voicekit_table 'last_fractions name) (voicekit_table 'fractions name))))

(define (voicekit_bare_number token name)
  "Festival takes some numbers for years or codes: before a unit, and as part of a token."
  (cond ((string-matches name "\\.[0-9]+") (cdr (voicekit_number token (string-append "0" name))))
        ((not (string-matches name voicekit_digits)) nil)
        ((string-matches name "0[0-9].*") nil)
        ((or (voicekit_unit (voicekit_beside token 'n) 'units)
             (not (or (string-equal name (item.name token)) (string-matches name "[12][0-9]..")))
             (string-matches name ".*[.,].*"))
         (voicekit_number token name))
        ((string-matches name "....") (voicekit_table 'years name))))
