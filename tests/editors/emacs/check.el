;;; Opens the sheet named on the command line, and prints what a user would see.  -*- lexical-binding: t -*-

(defun wait-for (test)
  (let ((deadline (+ (float-time) 30)) found)
    (while (not (setq found (funcall test)))
      (when (> (float-time) deadline) (error "The server has not answered"))
      (accept-process-output nil 0.05))
    found))

(find-file (pop command-line-args-left))
;; `eglot-ensure' connects after the command that opened the file.
(run-hooks 'post-command-hook)
(wait-for #'eglot-current-server)

(search-forward "/")
(backward-char)
(let (hover)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (set-window-buffer nil (current-buffer))
  (princ (format "%s\n" (wait-for (lambda () hover)))))

(goto-char (point-max))
(insert "(1 + 2")
(eglot--signal-textDocument/didChange)
(flymake-start)
(princ (format "%s\n" (flymake-diagnostic-text (car (wait-for #'flymake-diagnostics)))))
