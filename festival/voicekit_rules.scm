;;; Applies an accent's rules to a phrase.  The rules are data that `voicekit festlex` exports.
;;;
;;; word     a list of keysymbols and marks, as strings, with "#" at each end
;;; rule     (NAME TRIGGERS SPARED-WORDS CASE...)
;;; case     (TARGET LEFT RIGHT WORD-BEFORE WORD-AFTER OUTCOME...)
;;; target   groups, each (one SYMBOL...) or (any SYMBOL...), which takes as few as it can
;;; context  elements, outwards from the target: (symbol|repeat|mark|no_mark SYMBOL...)
;;; outcome  (PROBABILITY PIECE...), a piece being a symbol or the number of a group to keep
;;;
;;; limit      (RULE-NAME OFF ONLY), two sets of words, each ((SPELLING...) REGEX...)
;;; exception  (NAME (PROBABILITY SYMBOL...)...), the first form being the lexicon's entry

(defvar voicekit_sample nil
  "voicekit_sample
If nil, a variable rule takes its likeliest outcome.  Otherwise outcomes are drawn by their
probabilities; (srand N) makes the draws repeatable.")

(set! voicekit_marks '("*" "~" "-" "." "{" "}" "<" ">" "=" "$" "#"))
(set! voicekit_pause '("pause"))

(define (voicekit_past_marks rest)
  (while (and rest (member_string (car rest) voicekit_marks))
         (set! rest (cdr rest)))
  rest)

(define (voicekit_mark_here? marks rest)
  (and rest
       (member_string (car rest) voicekit_marks)
       (or (member_string (car rest) marks) (voicekit_mark_here? marks (cdr rest)))))

(define (voicekit_holds? context rest)
  "Whether the symbols REST begin as CONTEXT asks."
  (if (null context)
      t
      (let ((kind (caar context)) (symbols (cdar context)) (more (cdr context)))
        (cond
         ((eq? kind 'mark) (and (voicekit_mark_here? symbols rest) (voicekit_holds? more rest)))
         ((eq? kind 'no_mark)
          (and (not (voicekit_mark_here? symbols rest)) (voicekit_holds? more rest)))
         ((and (eq? kind 'repeat) (voicekit_holds? more rest)) t)
         (t (set! rest (voicekit_past_marks rest))
            (and rest
                 (member_string (car rest) symbols)
                 (voicekit_holds? (if (eq? kind 'repeat) context more) (cdr rest))))))))

(define (voicekit_match target right rest)
  "What each group of TARGET takes from REST, and then what is left; or nil."
  (if (null target)
      (and (voicekit_holds? right rest) (list rest))
      (let ((any (eq? (caar target) 'any)) (found nil))
        (cond
         ((and any (set! found (voicekit_match (cdr target) right rest))) (cons nil found))
         ((not (and rest (member_string (car rest) (cdar target)))) nil)
         ((not (set! found (voicekit_match (if any target (cdr target)) right (cdr rest)))) nil)
         (any (cons (cons (car rest) (car found)) (cdr found)))
         (t (cons (list (car rest)) found))))))

(define (voicekit_choose outcomes)
  "One of OUTCOMES, which stand likeliest first."
  (if (and voicekit_sample (cdr outcomes))
      (let ((draw (rand)))
        (while (and (cdr outcomes) (>= draw (caar outcomes)))
               (set! draw (- draw (caar outcomes)))
               (set! outcomes (cdr outcomes)))))
  (cdar outcomes))

(define (voicekit_rewrite rule word before after)
  "WORD after RULE.  Contexts are read from the rule's input, and the first case that fits wins."
  (let ((behind nil) (output nil) (groups nil) (case nil))
    (while word
           (set! case
                 (and (member_string (car word) (cadr rule))
                      (voicekit_find
                       (lambda (case)
                         (and (set! groups (voicekit_match (car case) (nth 2 case) word))
                              (voicekit_holds? (nth 1 case) behind)
                              (voicekit_holds? (nth 3 case) (reverse before))
                              (voicekit_holds? (nth 4 case) after)))
                       (nth_cdr 3 rule))))
           (if case
               (let ((rest (car (last groups))))
                 (mapcar (lambda (piece)
                           (set! output (if (number? piece)
                                            (append (reverse (nth piece groups)) output)
                                            (cons piece output))))
                         (voicekit_choose (nth_cdr 5 case)))
                 (while (not (eq? word rest))
                        (set! behind (cons (car word) behind))
                        (set! word (cdr word))))
               (begin (set! output (cons (car word) output))
                      (set! behind (cons (car word) behind))
                      (set! word (cdr word)))))
    (reverse output)))

(define (voicekit_among? name words)
  (or (member_string name (car words))
      (voicekit_find (lambda (pattern) (string-matches name pattern)) (cdr words))))

(define (voicekit_skips? rule limit name)
  (or (null name)
      (member_string name (nth 2 rule))
      (and limit
           (or (voicekit_among? name (nth 1 limit)) (not (voicekit_among? name (nth 2 limit)))))))

(define (voicekit_exception name keys)
  "KEYS, or the form that is drawn for them if an exception with a probability reaches them."
  (let ((found (and voicekit_sample
                    (voicekit_find (lambda (exception)
                                     (and (string-equal name (car exception))
                                          (equal? keys (cdr (cadr exception)))))
                                   (voicekit_get 'exceptions)))))
    (if found (voicekit_choose (cdr found)) keys)))

(define (voicekit_apply_rule rule names words)
  (let ((before voicekit_pause)
        (rest words)
        (limit (assoc_string (car rule) (voicekit_get 'limits))))
    (mapcar (lambda (name word)
              (set! rest (cdr rest))
              (let ((result (if (voicekit_skips? rule limit name)
                                word
                                (voicekit_rewrite rule word before
                                                  (if rest (car rest) voicekit_pause)))))
                (set! before word)
                result))
            names words)))

(define (voicekit_derive names transcriptions)
  "(voicekit_derive NAMES TRANSCRIPTIONS)
The syllables of each word of a phrase, from its keysymbols.  A word whose name is nil is context
for its neighbours, but no rule changes it."
  (let ((words (mapcar (lambda (keys) (append '("#") keys '("#"))) transcriptions)))
    (mapcar (lambda (rule) (set! words (voicekit_apply_rule rule names words)))
            (voicekit_get 'rules))
    (mapcar (lambda (word) (voicekit_syllables (voicekit_map word))) words)))

(define (voicekit_map word)
  (let ((mappings (voicekit_get 'mappings)))
    (set! word (voicekit_append_map
                (lambda (symbol) (cdr (or (assoc_string symbol mappings) (list t symbol))))
                word))
    (if (voicekit_get 'model) (voicekit_learnt word) word)))

(define (voicekit_syllables word)
  "WORD as Festival's lexicon writes it: (((PHONE...) STRESS)...)."
  (let ((syllables nil) (phones nil) (stress 0))
    (mapcar (lambda (symbol)
              (cond
               ((member_string symbol '("." "#"))
                (if phones (set! syllables (cons (list (reverse phones) stress) syllables)))
                (set! phones nil)
                (set! stress 0))
               ((string-equal symbol "*") (set! stress 1))
               ((member_string symbol '("~" "-")) (if (equal? stress 0) (set! stress 2)))
               ((not (member_string symbol voicekit_marks))
                (set! phones (cons (intern symbol) phones)))))
            (append word '("#")))
    (reverse syllables)))
