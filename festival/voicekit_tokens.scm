;;; From tokens to words.  Festival's own English rules read what voicekit_amounts.scm does not;
;;; this file gives them plain ASCII, and keeps whole the words that the lexicon holds whole.

(define (voicekit_tokens utt)
  (mapcar voicekit_plain_token (utt.relation.items utt 'Token))
  (mapcar voicekit_join_thousands (utt.relation.items utt 'Token))
  (Token_English utt))

(define (voicekit_plain_token token)
  "Respell TOKEN in ASCII, and part it again from its punctuation, which may have been curly."
  (let ((punc (item.feat token "punc")) (before (item.feat token "prepunctuation")) (after ""))
    (let ((name (voicekit_respell
                 (string-append (if (string-equal before "0") "" before)
                                (item.name token)
                                (if (string-equal punc "0") "" punc)))))
      (set! before "")
      (while (and (string-matches name "[][\"'`({].+") (not (voicekit_elided? name)))
             (set! before (string-append before (substring name 0 1)))
             (set! name (voicekit_from name 1)))
      (while (and (string-matches name ".+[][\"'`.,:;!?(){}]")
                  (not (and (string-matches name ".*'") (voicekit_clipped? name before))))
             (set! after (string-append (voicekit_from name (- (string-length name) 1)) after))
             (set! name (voicekit_but_last name)))
      (if (and (string-matches after "\\..*") (voicekit_shortened? token name))
          (set! after (voicekit_from after 1)))
      (item.set_name token name)
      (item.set_feat token "prepunctuation" before)
      (if (string-equal after "")
          (item.remove_feature token "punc")
          (item.set_feat token "punc" after)))))

(define (voicekit_join_thousands token)
  "Make one number of 12 500, but not of the groups of a telephone number."
  (let ((next (item.next token)))
    (if (and (string-matches (item.name token)
                             "[-A-Z$]*[1-9][0-9]?[0-9]?\\(,[0-9][0-9][0-9]\\)*")
             (not (string-matches (voicekit_beside token 'p) ".*[0-9]"))
             (string-matches (voicekit_beside token 'n) "[0-9][0-9][0-9]\\([^-0-9].*\\)?")
             (not (string-matches (voicekit_beside next 'n) "[0-9][0-9]\\([0-9][0-9]\\)?")))
        (begin (item.set_name next (string-append (item.name token) "," (item.name next)))
               (item.set_name token "")))))

(define (voicekit_from text start)
  (substring text start (- (string-length text) start)))

(define (voicekit_but_last text)
  (substring text 0 (- (string-length text) 1)))

(define (voicekit_respell text)
  (cond
   ;; Two hyphens stand for a dash, except in -3--5, where the second is a minus.
   ((string-matches text "[(]?-[^-]*[0-9][^-]*--[^-]*[0-9].*")
    (string-append (voicekit_respell (string-before text "--")) "---"
                   (voicekit_respell (string-after text "--"))))
   ((string-matches text "[ -~]*") text)
   ((string-matches text ".*[0-9]·[0-9].*")
    (voicekit_respell (string-append (string-before text "·") "." (string-after text "·"))))
   ((string-matches text "—.+") (string-append ", " (voicekit_respell (string-after text "—"))))
   (t (voicekit_respell_each (utf8explode text)))))

(define (voicekit_respell_each characters)
  "A run of raised figures is a power, unless it is a lone sign such as that for squared."
  (let ((text "") (raised ""))
    (mapcar (lambda (character)
              (let ((figure (car (voicekit_table 'raised character))))
                (if figure
                    (set! raised (string-append raised figure))
                    (begin
                      (set! text
                            (string-append
                             text
                             (or (car (voicekit_table 'powers raised))
                                 (if (string-equal raised "") "" (string-append "^" raised)))
                             (if (string-matches character "[ -~]?")
                                 character
                                 (or (car (voicekit_table 'respellings character)) ""))))
                      (set! raised "")))))
            (append characters '("")))
    text))

(define (voicekit_elided? name)
  "Whether the apostrophe that begins NAME is part of a word, as in 'em."
  (while (string-matches name ".+[][\"`.,:;!?(){}]")
         (set! name (voicekit_but_last name)))
  (and (string-matches name "'.*")
       (or (voicekit_entries name)
           (and (string-matches name ".+'") (voicekit_elided? (voicekit_but_last name))))))

(define (voicekit_clipped? name before)
  "Whether the apostrophe that ends NAME is part of a word, as in goin' or dogs'."
  (or (voicekit_entries name)
      (and (not (string-matches before ".*'")) (string-matches name "[A-Za-z]+\\(in\\|s\\)'"))))

(define (voicekit_shortened? token name)
  "Whether a full stop after NAME only marks it as short for something."
  (let ((next (item.feat token "n.name")))
    (and (item.next token)
         (if (string-matches next "[A-Z].*")
             (or (string-matches name "[A-HJ-Z]") (voicekit_expansion token name 'before_name))
             (or (string-matches name "\\([A-Za-z]\\.\\)+[A-Za-z]")
                 (voicekit_expansion token name 'anywhere)
                 (let ((full (or (voicekit_month name) (voicekit_table 'weekdays (downcase name)))))
                   (and full (not (string-equal (car full) (downcase name))))))))))

(define (voicekit_expansion token name table)
  "The words for the abbreviation NAME in TABLE, if it stands where that table asks."
  (and (cond ((eq? table 'before_name)
              (string-matches (string-append name " " (item.feat token "n.name"))
                              "[A-Z].* [A-Z].*"))
             ((eq? table 'after_name) (string-matches (item.feat token "p.name") "[A-Z].*"))
             ((member table '(unit units))
              (and (string-matches (voicekit_beside token 'p) "[-+0-9.,/ ]*[0-9]")
                   (or (eq? table 'units)
                       (voicekit_singular? (item.prev token) token (voicekit_beside token 'p)))))
             (t t))
       (or (eq? table 'before_name) (not (voicekit_entries name))
           (and (member table '(unit units)) (voicekit_table 'sure_units name)))
       (voicekit_unit name table)))

(define (voicekit_token_to_words token name)
  (let ((expansion nil))
    (cond
     ((or (string-equal name "") (string-equal (item.feat token "read") "yes")) nil)
     ((string-matches name ".* .*")
      (voicekit_append_map (lambda (part) (voicekit_token_to_words token part))
                           (list (string-before name " ") (string-after name " "))))
     ((string-matches name "-+")
      (cond ((not (string-matches (voicekit_beside token 'n) "-?[A-Z$]*[0-9].*")) '(","))
            ;; Between bare numbers it may be a range, a score or a subtraction.
            ((string-matches
              (string-append (voicekit_beside token 'p) name (voicekit_beside token 'n))
              "[0-9]+--?[0-9]+")
             '("dash"))
            ((string-matches (voicekit_beside token 'p) ".*[0-9].*") '("to"))
            (t '(","))))
     ((or (and (or (string-matches name ".*[0-9=].*")
                   (string-matches (item.feat token "n.name") "[0-9].*")
                   (string-matches (item.feat token "nn.name") "[0-9].*"))
               (set! expansion (voicekit_quantity token name)))
          (voicekit_find (lambda (table) (set! expansion (voicekit_expansion token name table)))
                         '(before_name unit units after_name anywhere symbols)))
      (mapcar (lambda (word)
                (if (and (not (consp word)) (string-matches word "[A-Z]"))
                    (voicekit_letter word)
                    word))
              expansion))
     ((and (string-matches name ".*['-].*") (voicekit_entries name)) (list name))
     ((string-matches name ".*--.*\\|[A-Za-z']+-[-A-Za-z']*")
      (let ((mark (if (string-matches name ".*--.*") "--" "-")))
        (voicekit_append_map
         (lambda (part) (and (string-matches part ".+") (voicekit_token_to_words token part)))
         (list (string-before name mark) (if (equal? mark "--") mark "")
               (string-after name mark)))))
     ;; Quotation marks and brackets that stood against a dash.
     ((string-matches name "[[\"({].+") (voicekit_token_to_words token (voicekit_from name 1)))
     ((string-matches name ".+[]\")},.!?]")
      (voicekit_token_to_words token (voicekit_but_last name)))
     ((string-matches name "[A-Za-z][a-z]*'[A-Za-z']*") (list name))
     ((string-matches name "[][\"'`.,:;!?(){}]") (list name))
     ((string-matches name "[0-9]'[0-9][01]?")
      (append (voicekit_number token (string-before name "'")) '("foot")
              (voicekit_number token (string-after name "'"))))
     ((string-matches name "\\(#\\|[Nn]o\\.\\)[0-9]+")
      (cons "number"
            (voicekit_number token (voicekit_past (voicekit_leading "[^0-9]+" name) name))))
     (t (voicekit_mend_words (english_token_to_words token name))))))

(define (voicekit_letter name)
  (list (list 'name (downcase name)) '(letter 1)))

(define (voicekit_mend_words words)
  "Mark letters, read symbols, and join the 's of 1950s or PCs to the stem that decides its sound."
  (let ((mended nil)
        (name_of (lambda (word) (string-append (if (consp word) (cadr (assoc 'name word)) word)))))
    (mapcar (lambda (word)
              (let ((name (name_of word)))
                (set! mended
                      (cond
                       ((and mended (string-equal name "'s"))
                        (cons (string-append (name_of (car mended)) name) (cdr mended)))
                       ((and (string-equal name "I") (null (cdr words))) (list name))
                       ((and (consp word) (string-matches name "[A-Za-z]"))
                        (cons (voicekit_letter name) mended))
                       ((string-matches name ",\\|.*[A-Za-z].*") (cons word mended))
                       (t (append (reverse (voicekit_table 'symbols name)) mended))))))
            words)
    (reverse mended)))

;;; Phrasing.  Festival makes words of punctuation marks; the last of a run of them takes the break.

(set! voicekit_phrase_tree
      '((lisp_voicekit_break is BB) ((BB)) ((lisp_voicekit_break is B) ((B)) ((NB)))))

(define (voicekit_spoken? word)
  (string-matches (item.name word) ".*[A-Za-z0-9].*"))

(define (voicekit_break word)
  (let ((next (item.relation.next word 'Word)) (marks ""))
    (while (and word (not (voicekit_spoken? word)))
           (set! marks (string-append marks (item.name word)))
           (set! word (item.relation.prev word 'Word)))
    (cond
     ((null next) 'BB)
     ((or (string-equal marks "") (null word) (not (voicekit_spoken? next))) 'NB)
     ((string-matches marks ".*[.!?].*") 'BB)
     (t 'B))))
