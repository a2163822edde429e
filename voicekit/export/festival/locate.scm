;; Festival does not tell a file where it is, but holds it open while it loads, and /proc or lsof
;; names a process's open files.  Failing those, text2wave's arguments or the list of voices does.
(set! voicekit_folder
      (let ((file $file) (listing (make_tmp_filename)) (paths nil) (found nil))
        (system (string-append "{ readlink /proc/$$PPID/fd/* | grep . ||"
                               " lsof -Fn -p $$PPID | sed -n 's/^n//p'; } 2>/dev/null"
                               " | LC_ALL=C sed 's/[\\\"]/\\\\&/g; s/.*/\"&\"/' >'" listing "'"))
        (if (probe_file listing)
            (begin (set! paths (load listing t)) (delete-file listing)))
        (set! paths (append paths
                            (and (symbol-bound? 'argv) argv)
                            (mapcar (lambda (place) (path-append place file))
                                    (append (mapcar cdr voice-locations) load-path (list (pwd))))))
        (while (and paths (not found))
               (let ((path (string-append (car paths))))
                 (if (not (string-matches path "/.*")) (set! path (path-append (pwd) path)))
                 (let ((cut (- (string-length path) (string-length file))))
                   (if (and (> cut 0)
                            (string-equal (substring path (- cut 1) (+ (string-length file) 1))
                                          (string-append "/" file))
                            (probe_file (string-append (substring path 0 cut) $marker)))
                       (set! found (substring path 0 cut)))))
               (set! paths (cdr paths)))
        (or found (error "voicekit: add to load-path the whole folder that holds" file))))
