package dense

import "strings"

// forms splits a table, in which a line that starts with a tab goes on from the one above.
func forms(table string) (all []form) {
	for text := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSpace(table), "\n\t", "\t"), "\n") {
		all = append(all, form(strings.ReplaceAll(text, "\t", "\n")))
	}
	return all
}

var globalForms = forms(`
@W = data.alloc(int)
@P = data.alloc(int)
@A = data.alloc.array(int, three)
@H = data.alloc(list<int>)
`)

// bounding is the operations whose results lie in a range that their operands tell.
const bounding = "[and/min/max/remainder/shift.right/add/subtract]"

var valueForms = forms(`
@I = [add/subtract]($I, $I)
@a = [add/subtract]($I, $X); @I = [add/subtract]([@a, $I/$I, @a/@a, $1/$2, @a])
@I = [multiply/and/or/xor/min/max]($I, [$1/$I])
@I = [divide/remainder/shift.left/shift.right]($I, [one/two/$I])
@a = [not/negate]($I); @I = [not/negate](@a)
@B = [and/or/xor/equal]($B, $B)
@B = not($B)
@I = [rotate.left/rotate.right/multiply.high]($I, [one/$1/$I])
@B = [add/subtract/multiply].overflows($I, $I)
@B = ` + conditions + `($I, $I)
@a = [add/subtract]($I, $X); @B = ` + conditions + `(@a, $1)
@a = [multiply/and/or/xor]($I, [two/three/$I]); @I = [multiply/and/or/xor/xor]([@a, three/two, @a/@a, $1])
@c : int = [-3/-1/0/1/2/3]; @a = ` + bounding + `([$I, three/$I, two/$X, one/@c, $X/$X, $X]); @B = ` + conditions + `([@a, @c/@c, @a])
@c : int = [-3/-1/0/1/2/3]; @d = subtract([$X/$I], three); @a = [and/remainder](@d, three); @b = [add/subtract/min/max/and]([@a, @c/@c, @a]); @B = ` + conditions + `(@b, [@c/$X/@a])
`)

var memoryForms = append(unpackingForms(), forms(`
$W = $I
$W = add($1, $I)
@I = load($W)
$P = $I
$P = add($1, one)
@I = load($P)
@I = load($P)
@I = load($P) nocomptime
_ = store($P, $I) nocomptime
@a = load($P); $P = $I; @b = load($1); @I = subtract(@a, @b)
@B = pointer.equal($P, $P)
@a = heap.alloc(int); @a = $I; @b = pointer.equal(@a, $P); _ = heap.free(@a); @c = try(fault) { @d = load(@a); $1 = @d }; @B = union.is(@c, fault)
@P = pointer.offset($A, $X)
@a = heap.alloc.array(int, three); @b = pointer.offset(@a, $X); @b = $I; _ = heap.free(@a); @c = try(fault) { $W = load(@b) }; @B = union.is(@c, fault)
@a = pointer.offset($A, $X); @I = load(@a); @b = pointer.offset($1, $X); @b = $I; @c = load(@a); $W = @c
@a = pointer.offset($A, $X); @a = $I
@a = pointer.offset($A, $X); @a = $I
@a = pointer.offset($A, $X); @I = load(@a)
@a = pointer.offset($A, $X); @b = array.length(@a); @I = cast(@b, int)
_ = pointer.fill($P, $I, [zero/one])
_ = pointer.copy($P, $P, [zero/one])
_ = pointer.fill($A, $I, $X)
@a = pointer.offset($A, one); _ = pointer.copy([@a, $A/$A, @a], $X)
_ = pointer.[copy($Q, $Q/fill($Q, $P], one)
@a = heap.alloc(int); @a = $I; @P = heap.resize(@a, [one/three]); @c = try(fault) { @d = load(@a); $W = @d }; @B = union.is(@c, fault)
@a = heap.alloc(int); @a = $I; @b = heap.resize(@a, $X); @A = heap.resize(@b, three)
@a = heap.alloc(int*); _ = store(@a, $P); @Q = heap.resize(@a, two)
_ = store.bytes($Y, $X, $I)
@a = cast($I, [u8/i16/u32/f32]); _ = store.bytes($Y, $X, @a)
@a = load.bytes($Y, $X, [i8/u8/i16/u32/int]); @I = cast(@a, int)
@a = load.bytes($Y, $X, int); _ = store.bytes($Y, $X, $I); @b = load.bytes($1, $2, int); @I = subtract(@a, @b)
@a = pointer.offset($Y, $X); @a = cast($I, u8)
@a = pointer.offset($Y, $X); @b = load(@a); @I = cast(@b, int)
_ = pointer.copy($Y, $Y, [$X/three])
_ = store($Z, $Y)
@Y = load($Z)
@a = load($Z); _ = store.bytes(@a, $X, $I)
_ = store($Q, $P)
_ = store($Q, $P)
@P = load($Q)
@a = load($Q); @a = $I
@a = load($Q); @I = load(@a)
@S = load($T)
_ = store($T, $S)
@P = type.member.access([$S, p/$T, a])
@I = type.member.access($S, a)
@a = type.member.access($T, p); _ = store(@a, $P)
@a = type.member.access($T, p); @P = load(@a)
@a = type.member.access($T, a); @a = $I
@a = type.member.access($D, next); _ = store(@a, $D)
@a = type.member.access($D, next); @D = load(@a)
@a = type.member.access($D, a); @a = $I
@a = type.member.access($D, a); @I = load(@a)
@a = type.member.access($D, items); _ = store(@a, $L)
@a = type.member.access($D, items); @b = load(@a); _ = list.append(@b, $I)
@a = load($D); _ = store($D, @a)
_ = list.append($L, $I)
_ = list.set($L, $X, $I)
@I = list.get($L, $X)
@I = list.length($L)
@a = list.length($L); _ = list.append($L, $I); @b = list.length($1); @I = subtract(@a, @b)
_ = list.append($L, $I); @I = list.pop([$1/$L])
_ = list.[sort/reverse]($L)
@a = list.[append($L/set($L, $X], $I); @b : int | void = @a; @B = union.is(@b, void)
@a = map.[set($M, one, $I)/remove($M, one)]; @b : int | void = @a; @B = union.is(@b, void)
@a = heap.alloc(int); @b = store(@a, $I); @c = heap.free(@a); @d : int | void = [@b/@c]; @B = union.is(@d, void)
@L = list.[copy($L/slice($L, zero, two/repeat($L, one])
_ = list.insert($L, $X, $I); @I = list.remove([$1/$L], $X)
_ = list.insert($L, [$X/three], $I)
@L = list.concat($L, $L)
@a = list.slice($L, $X, [two/three]); @L = list.concat(@a, $L)
_ = list.insert($K, $X, $P); @P = list.remove($1, $X)
@J = list.concat($J, $J); _ = list.reverse(@J)
@a = list.slice($K, one, three); @P = list.get(@a, [zero/one])
@a : int = [5/40]; _ = for(@b, zero, @a) { _ = list.append($L, [@b/$I]) }
@a : int = 40; @A = heap.alloc.array(int, @a); _ = for(@b, zero, @a) { @c = pointer.offset(@A, @b); @c = add(@b, $I) }
@a : list<int> = {one}; _ = list.append(@a, two); @I = list.length(@a)
@B = [equal/less]($L, $L)
_ = store($H, $L)
@L = load($H)
@a = load($H); _ = list.append(@a, $I)
_ = list.[append($K/set($K, $X], $P)
@P = list.get($K, $X)
@a = list.get($K, $X); @a = $I
_ = list.append($K, $P); @P = list.pop($1)
@K = list.copy($K)
_ = list.reverse($K)
_ = list.[append($J/set($J, $X], $L)
@L = list.get($J, $X)
@a = list.get($J, $X); _ = list.append(@a, $I)
@J = list.copy($J)
@a = string.of($J); @I = string.length(@a)
_ = map.set($M, $X, $I)
_ = map.set($M, $X, $I)
_ = map.remove($M, $X)
@a : int = [5/40]; _ = for(@b, zero, @a) { _ = map.set($M, @b, $I) }
@B = map.contains($M, $X)
@a : map<int, int> = {}; _ = for(@b, zero, $X) { _ = map.set(@a, one, @b); _ = if $B { _ = map.[remove(@a, one)/set(@a, two, $I)]; _ = yield() } else { _ = yield() } }
	@e = map.contains(@a, two); _ = print(@e); @c = map.find(@a, one); _ = print(@c); @d = try(fault) { $W = map.get(@a, [one/two]) }; @B = union.is(@d, fault)
@a = stack.alloc(Pair*); @b = heap.alloc(Pair); _ = store(@b, $S); _ = store(@a, [@b/@b/$T])
	_ = for(@c, zero, $X) { @d = heap.alloc(Pair); _ = store(@d, $S); _ = store(@a, @d) }; @e = load(@a); @g = type.member.access([@e/@b], a); [/@g = $I; ]@S = load(@e); @I = load(@g)
@I = map.length($M)
@a = map.find($M, $X); @b = union.is(@a, int); @I : int = if @b { @c = union.get(@a, int); _ = yield(@c) } else { _ = yield(three) }
@a = map.[keys/values]($M); @I = list.find(@a, $I)
_ = map.set($G, $X, $L)
@L = map.get($G, one)
@a = map.values($G); @L = list.pop(@a)
_ = set.[add/add/remove]($E, $X)
_ = set.[add/add/remove]($E, $X)
@B = set.contains($E, $X)
@a = set.items($E); @I = list.find(@a, $X)
@B = union.is($U, [int/int*/list<int>])
@U : Any = [$I/$P/$L]
_ = store($V, $U)
@U = load($V)
@B = union.is($O, [int/void])
@a : bool = $O; @I : int = if @a { _ = yield(one) } else { _ = yield(two) }
@B = equal($O, $O)
@B = [equal/not_equal]($U, $U)
@a : int | f64 | void = [$I/$X/{}]; @b : int | f64 | void = [$I/$X/{}]; @B = [equal/not_equal](@a, @b)
@a : int | f64 = $F; @b : int | f64 = [$1/$F/$I]; @B = [equal/not_equal](@a, @b)
@t : type = type { a : int; b : int }; @a : @t = {$I, $X}; @b : @t = {[$1/$I], [$2/$X]}; @B = [equal/not_equal](@a, @b)
@B = [equal/not_equal]($S, $S)
@N = [add/subtract]($N, $N)
@a = [add/subtract]($N, $N); @N = [add/subtract]([@a, $N/$N, @a/@a, $1/$2, @a])
@a = cast([one/two/three], Narrow); @b = [add/subtract]([$N, @a/@a, $N]); @N = [add/subtract]([@a, @b/@b, @a/@b, $N])
@N = [multiply/and/or/xor/min/max]($N, $N)
@a = cast(one, Narrow); @N = [divide/remainder/multiply]($N, @a)
@N = [not/negate/abs]($N)
@a = cast($N, [int/u8/i4]); @N = cast(@a, Narrow)
@N = cast($I, Narrow); @I = cast(@N, int)
@B = `+conditions+`($N, $N)
@a = cast($N, [int/u8/i4]); @b = cast([zero/one/three], [int/u8/i4]); @c = cast(@a, int); @d = cast(@b, int); @B = `+conditions+`(@c, @d)
@a = cast([one/two/three], Narrow); @b = and($N, @a); @c = [add/subtract](@b, @a); @B = `+conditions+`(@c, [@a/@b])
@F = [add/subtract/multiply/divide/min]($F, [$1/$F])
@B = `+conditions+`($F, [$1/$F])
@B = `+conditions+`($F, $F)
`)...)

var throws = forms(`
throw($I)
throw($I)
throw($P)
throw($L)
`)

var leavingForms = forms(`
_ = if $B {
	leave
	} else { _ = yield() }
_ = if $B { _ = yield() } else {
	...
	leave
	}
@z : int | void = if $B {
	@y : int | void = if $B { _ = yield($I) } else { _ = yield([/$I]) }; _ = yield(@y)
	} else {
	...
	_ = yield([/$I])
	}
	@a : bool = @z; _ = if @a { _ = yield() } else {
	leave
	}
	@b = union.is(@z, int); @I : int = if @b { @c = union.get(@z, int); _ = yield(@c) } else { _ = yield(two) }
`)

const orders = "[less/less_equal/greater/greater_equal]"

// The register @z marks a line that depends on those before it.
var controlForms = append(formsForKinds(), forms(`
@B : i1 = if $B {
	...
	@a : i1 = [0/1/$B]; _ = yield(@a)
	} else { @a : i1 = [0/1]; _ = yield(@a) }
	_ = if @B {
	...
	_ = yield()
	} else { _ = yield() }
@a = `+conditions+`($I, $X); @z : i1 = if [@a/@a/$B] {
	@zb = `+conditions+`($X, one); _ = yield(@zb)
	} else { @c : i1 = [0/1]; _ = yield(@c) }
	_ = if @z {
	@d = `+conditions+`($1, $2); @e = `+conditions+`($X, one); _ = print(@z, @a, @d, @e)
	...
	_ = yield()
	} else {
	@d = `+conditions+`($1, $2); @e = `+conditions+`($X, one); _ = print(@z, @a, @d, @e)
	_ = yield()
	}
@a = less($X, one); @b = less($X, two); @c : i1 = 0; @d : i1 = 1; @z : i1 = block {
	@y : i1 = if @a { _ = if @b { _ = yield.to(@z, [@c/@d]) } else { _ = yield() }; _ = yield([@c/@d]) } else { _ = yield([@c/@d/$B]) }
	_ = yield(@y)
	}
	_ = if @z { _ = print(@z, @a, @b); _ = yield() } else { _ = print(@a, @b); _ = yield() }
@z : int = $X; @a = `+orders+`([@z, one/one, @z/@z, two]); _ = if @a {
	@b = `+conditions+`(@z, [zero/one/two]); _ = print(@b)
	_ = yield()
	} else {
	@b = `+conditions+`(@z, [zero/one/two]); _ = print(@b); _ = yield()
	}
	@B = `+conditions+`(@z, [zero/one/two])
@z = heap.alloc(int | f64 | string | void); @t = "text"; @g : f64 = 1.5; _ = store(@z, [$I/@t/@g])
	_ = if $B { _ = store(@z, [$I/@t/@g]); _ = yield() } else { _ = yield() }
	_ = for(@c, zero, $X) { @y = load(@z); @x = union.is(@y, [int/f64/string]); _ = print(@x); [_ = store(@z, @t); /_ = store(@z, @g); /]_ = yield() }
	_ = if $B { _ = store(@z, [$I/@t/@g]); _ = yield() } else { _ = yield() }
	@a = load(@z); @B = union.is(@a, [int/f64/string/void])
@z = heap.alloc(list<int>); @a : list<int> = {$I, $X}; [_ = store(@z, @a)/_ = store(@z, @a)/_ = print($1)]
	@zy = try(fault) {
	_ = for(@c, zero, [$X/three]) {
	@zo = load(@z); #I = list.get(@zo, one); @b : list<int> = {[@c/$I]}; _ = list.append(@b, [@c/$I])[////; _ = list.set(@b, zero, $I)/; _ = list.append(@b, one)]
	_ = store(@z, @b)[////; _ = list.set(@zo, zero, three)]; @d = list.get(@zo, [zero/one/one/one/two]); @e = list.length(@zo); _ = print(@d, @e)
	...
	}
	@zg = load(@z); @h = list.get(@zg, [zero/one]); _ = print(@h)
	}
@z = heap.alloc(list<int>); @a : list<int> = {$I}; _ = if [$B/one] { _ = store(@z, @a); _ = yield() } else { _ = yield() }
	_ = for(@c, zero, $X) { @b : list<int> = {@c}; _ = store(@z, @b)[/; _ = list.set(@b, zero, three)] }
	@zy = try(fault) { @d = load(@z); @e = list.get(@d, zero); _ = print(@e) }; @B = union.is(@zy, fault)
@z : int | void = block {
	exit yield.to(z@[/, $I])
	...
	_ = if $B { _ = yield.to(@z[/, $I]) } else { _ = yield() }
	_ = [try(fault)/for(@c, zero, $X)/block] { _ = if $B { @d = divide($I, $X); _ = yield.to(@z[/, @d]) } else { _ = yield() } }
	_ = yield([/$I])
	}
	@a = union.is(@z, [int/void]); _ = if @a {
	...
	_ = yield()
	} else {
	_ = print([@z/@a/one])
	_ = yield()
	}
@z : int = if $B { _ = yield([zero/one/two]) } else if $B { _ = yield([zero/one]) } else { _ = yield([one/two]) }
	@a = [equal/not_equal](@z, [zero/one]); @b = [not(@a)/and(@a, @a)]; _ = if @b {
	_ = print(@z); _ = yield()
	} else {
	...
	_ = yield()
	}
_ = switch([$X/$X/$I/$B]) {
	...
	_ = yield()
	}{
	#B = equal($1, $1)
	...
	_ = yield()
	}{ _ = print($1); _ = yield() }
@a : list<int> = {[0/3/-1], [1/7], [2/9223372036854775807]}; @I : int = switch($I, @a) { _ = yield($1) }{
	...
	_ = yield($I)
	}{ @b = add($1, one); _ = yield(@b) }{
	#B = [equal/not_equal]($1, [zero/one/two/three])
	...
	_ = yield($1)
	}
@z : int = switch($X) { _ = yield([zero/one/two]) }{ _ = yield([zero/one/$X]) }{ _ = yield([one/two/three]) }
	_ = switch(@z) { _ = print(@z); _ = yield() }{
	...
	_ = yield()
	}{
	...
	_ = yield()
	}
@z : int | string | void = switch($X) { _ = yield([/$I]) }{ @a = "text"; _ = yield([@a/$I]) }{ _ = yield([/one]) }
	_ = switch(@z, [int, void/string, int/void, string]) { _ = print(@z); _ = yield() }{
	#B = union.is(@z, [int/string/void])
	...
	_ = yield()
	}{
	#I : int = switch(@z, [int/string/void]) { _ = yield(one) }{ _ = yield(two) }
	...
	_ = yield()
	}
@I : int = switch($U, [int/int*], list<int>) { _ = yield(one) }{ @a = union.get($1, list<int>); @b = list.length(@a); _ = yield(@b) }{
	#B = union.is($1, [int/int*])
	...
	_ = yield(two)
	}
_ = if [$B/$B/$I] {
	...
	_ = yield()
	} else { _ = yield() }
_ = if $B {
	...
	_ = yield()
	} else {
	...
	_ = yield()
	}
@a = `+conditions+`($I, $I); _ = if @a {
	#B = `+conditions+`([$1, $2/$2, $1]); #I = add($1, $2)
	...
	_ = yield()
	} else {
	#B = `+conditions+`([$1, $2/$2, $1]); #I = add($1, $2)
	...
	_ = yield()
	}
_ = for(#X, zero, [$X/three/three]) {
	exit [break/continue]()
	...
	}
_ = for(#X, zero, [$X/three/three]) {
	exit [break/continue]()
	...
	}
@a = stack.alloc(int); @a = $X; _ = while() { @b = load(@a); @a = subtract(@b, one); _ = yield(@b) }{
	exit [break/continue]()
	...
	}
@z = try([fault/fault | int/fault | int | int* | list<int>]) {
	throws
	...
	_ = [divide($I, $X)/divide(one, $I)/assert($B)]
	...
	}
	@B = union.is(@z, fault)
@z = try([int/int | int* | list<int>]) {
	throws
	...
	[leave/_ = yield()]
	}
	_ = print(@z)
@z = try(fault | int) {
	@y = try(fault | int) {
	exit throw($I)
	...
	_ = divide(one, $X)
	}
	@a = union.is(@y, void); _ = if @a { _ = yield() } else { _ = throw(@y) }
	...
	}
	@B = union.is(@z, [int/fault])
@z = try(int*) {
	...
	_ = if $B { _ = throw($P) } else { _ = yield() }
	}
	@a = union.is(@z, int*); @P : int* = if @a { @b = union.get(@z, int*); _ = yield(@b) } else { _ = yield($P) }
@z = try(fault) {
	_ = heap.free($P)
	...
	}
@I : int = block {
	@a : list<int> = {one}; _ = list.append(@a, two); #I = list.length(@a)
	@b : int = 40; _ = for(@c, zero, @b) { _ = list.append($L, @c) }
	_ = yield(three)
	}
@z = try(fault) {
	@a = pointer.offset($A, $I); @a = $I
	...
	}
@z = try(fault) {
	...
	[_ = list.set($L, $I, $I)/#I = list.get($L, $I)]
	...
	}
@z = try(fault) {
	#I = map.get($M, $X)
	...
	}
@a = union.is($O, void); @z = try(fault) {
	#I = union.get($1, int)
	...
	}
	@B = union.is($1, int)
@a = cast([zero/$X], f64); @z = divide(@a, @a) nocomptime; @b = `+orders+`(@z, @a); _ = if @b {
	@c = `+orders+`(@z, @a); _ = print(@c); _ = yield()
	} else {
	@c = `+orders+`(@z, @a); _ = print(@c); _ = yield()
	}
@b = heap.alloc(int); @a = pointer.offset(@b, zero) nocomptime; @a = $X; _ = while() { @d = load(@a); @a = subtract(@d, one); _ = yield(@d) }{
	...
	}
@a = heap.alloc(int); @a = $I; @z = try(int*) {
	@y = try(int*) { _ = if $B { _ = throw(@a) } else { _ = yield() } }
	_ = if @y { _ = throw(@y) } else { _ = yield() }
	}
	@b = union.is(@z, int*); _ = if @b { @c = union.get(@z, int*); @c = $I; _ = yield() } else { _ = yield() }; @I = load(@a)
@a = stack.alloc(int); @a = $I; @z = try(fault) {
	_ = divide(one, $X) nocomptime; @a = $I; _ = divide(one, [zero/$X]) nocomptime; @a = $1
	}
	@I = load(@a)
@z = try(fault) {
	@y : int = block { _ = try(fault) { _ = divide(one, $X) nocomptime; _ = yield.to(@y, zero) }; _ = yield(one) }
	_ = if @y { _ = yield() } else { _ = divide(one, [zero/$X]); _ = yield() }
	}
	@B = union.is(@z, fault)
@a = [equal/not_equal/less_equal/less]($F, $F); @z = `+conditions+`($1, $2); _ = if @a {
	@b = `+conditions+`([$1, $2/$2, $1]); _ = print(@b, $1, $2); _ = yield()
	} else {
	@b = `+conditions+`([$1, $2/$2, $1]); _ = print(@b, $1, $2); _ = yield()
	}
`)...)

// unionMembers lists a union's kind, a member's kind, and how that is spelled.
var unionMembers = [][3]string{{"O", "I", "int"}, {"U", "I", "int"}, {"U", "P", "int*"}, {"U", "L", "list<int>"}}

// forEachMember gives a table's forms for each member of each union.
func forEachMember(table string) (all []form) {
	for _, m := range unionMembers {
		all = append(all, forms(strings.NewReplacer("UNION", m[0], "SPELLING", kinds[m[0][0]].spelling, "%", m[1], "TYPE", m[2]).Replace(table))...)
	}
	return all
}

func unpackingForms() []form {
	return forEachMember(`@a = union.is($UNION, TYPE); @% : TYPE = if @a { @b = union.get($1, TYPE); _ = yield(@b) } else { _ = yield($%) }`)
}

// formsForKinds gives those that test a union, and those whose value comes by several ways.
func formsForKinds() []form {
	all := forEachMember(`
@a = union.is($UNION, TYPE); _ = if @a {
	#% = union.get($1, TYPE)
	...
	_ = yield()
	} else {
	...
	_ = yield()
	}
@a : SPELLING = if $B {
	...
	_ = yield($%)
	} else {
	_ = yield([$I/$UNION])
	}
	@z = union.is(@a, TYPE); _ = if @z {
	#% = union.get(@a, TYPE)
	...
	_ = yield()
	} else {
	#UNION : SPELLING = @a
	...
	_ = yield()
	}
`)
	for letter, k := range kinds {
		if k != nil && letter != 'W' && letter != 'X' && letter != 'B' {
			all = append(all, forms(strings.NewReplacer("%", string(rune(letter)), "TYPE", k.spelling).Replace(choices))...)
		}
	}
	return all
}

const choices = `
@% : TYPE = if $B {
	_ = yield($%)
	} else {
	_ = yield($%)
	}
@% : TYPE = if $B {
	...
	_ = yield($%)
	} else {
	...
	_ = yield($%)
	}
@% : TYPE = block {
	exit yield.to(%@, $%)
	...
	_ = yield($%)
	}
`
