;;; Loads and selects the accents that `voicekit festlex` writes.

(set! voicekit_format 1)

(defvar voicekit_accents nil
  "voicekit_accents
Each accent that is loaded: its name, and then its settings as an association list.")

(defvar voicekit_accent nil
  "voicekit_accent
The settings of the selected accent.")

(define (voicekit_get setting)
  (cdr (assq setting voicekit_accent)))

(define (voicekit_load name folder)
  "(voicekit_load NAME FOLDER)
Define the phoneset, lexicon and rules of the accent NAME from the files in FOLDER."
  (let ((file (lambda (suffix) (path-append folder (string-append name suffix))))
        (loaded (assoc_string name voicekit_accents)))
    (if (not (and loaded (equal? folder (cdr (assq 'folder (cdr loaded))))))
        (let ((settings (load (file "_rules.scm") t)))
          (if (not (equal? (cadr (assq 'format settings)) voicekit_format))
              (error "another version of voicekit wrote this; run festlex again"
                     (file "_rules.scm")))
          (mapcar (lambda (part) (load (path-append folder (format nil "voicekit_%s.scm" part))))
                  '(tokens amounts formulas words choice guess rules trees unisyn multisyn shaping))
          (if (or loaded (not (member_string name (PhoneSet.list))))
              (load (file "_phones.scm")))
          (voicekit_define_lexicon name (file "_keys.out") (string-append name "_keys") nil)
          ;; A second copy, without the user's addenda, shows which entries the user has changed.
          (voicekit_define_lexicon name (file ".out") (string-append name "_compiled") nil)
          (voicekit_define_lexicon name (file ".out") name 'voicekit_unknown_word)
          (set! voicekit_accents
                (cons (append (list name (cons 'name name) (cons 'folder folder)) settings)
                      voicekit_accents))))))

(define (voicekit_define_lexicon phoneset file name unknown)
  (lex.create name)
  (lex.set.compile.file file)
  (lex.set.phoneset phoneset)
  (lex.set.lts.method (or unknown 'none)))

(define (voicekit_select name)
  "(voicekit_select NAME)
Select the phoneset, lexicon, text handling and rules of the accent NAME.  In a voice's
definition, call it after voice_reset."
  (if (not (assoc_string name voicekit_accents))
      (error "voicekit: no such accent is loaded" name))
  (set! voicekit_accent (cdr (assoc_string name voicekit_accents)))
  (Parameter.set 'PhoneSet name)
  (PhoneSet.select name)
  (lex.select name)
  (Parameter.set 'Language (if (voicekit_get 'american) 'americanenglish 'britishenglish))
  (Parameter.set 'Token_Method voicekit_tokens)
  (set! token_to_words voicekit_token_to_words)
  ;; Rules stop at a pause, so pauses fall where `voicekit transcribe` has them: at punctuation.
  (Parameter.set 'Phrase_Method 'cart_tree)
  (set! phrase_cart_tree voicekit_phrase_tree)
  (Parameter.set 'Word_Method voicekit_words)
  (Parameter.set 'Pause_Method voicekit_pauses)
  (set! postlex_rules_hooks nil)
  name)

(define (voicekit_stand_ins phone)
  "Each phone and its distance from PHONE, nearest first."
  (cdr (or (assoc_string phone (voicekit_get 'stand_ins)) (list t (list phone 0)))))

;;; List functions that Festival's Scheme lacks.

(define (voicekit_find test items)
  (while (and items (not (test (car items))))
         (set! items (cdr items)))
  (car items))

(define (voicekit_filter test items)
  (voicekit_append_map (lambda (item) (if (test item) (list item))) items))

(define (voicekit_append_map function items)
  (let ((result nil))
    (mapcar (lambda (item) (set! result (append (reverse (function item)) result))) items)
    (reverse result)))

(define (voicekit_least measure items)
  (let ((best nil) (least nil))
    (mapcar (lambda (item)
              (let ((value (measure item)))
                (if (or (null least) (< value least))
                    (begin (set! best item) (set! least value)))))
            items)
    best))
