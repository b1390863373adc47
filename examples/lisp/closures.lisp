; Each counter has a variable of its own, which outlives the call that made it.
(define counter (lambda ()
  (define count 0)
  (lambda () (set! count (+ count 1)))))
(define a (counter))
(define b (counter))
(a)
(display (cons (a) (b)))

; Functions are values, and a list holds anything.
(define map (lambda (f items)
  (if items (cons (f (car items)) (map f (cdr items))) nil)))
(define scale (lambda (by) (lambda (x) (* by x))))
(display (map (scale 10) (cons 1 (cons 2 (cons 3 nil)))))

; Tail calls use no stack.
(define even? (lambda (n) (if (= n 0) true (odd? (- n 1)))))
(define odd? (lambda (n) (if (= n 0) false (even? (- n 1)))))
(display (even? 10001))

; This fails in the library, and is reported at the multiplication above.
(map (scale 2) (cons "three" nil))
