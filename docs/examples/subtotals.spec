# Totals lines of "group<TAB>amount" that are sorted by group.
g: field 1 .
a: field 2 .
if "break(g) & !first()" then          # a new group: write the one before
  print "#1" 1  print "fmt(#0,'f',2)" nextfield
  set "#0 := 0"
endif
set "#1 := g"
set "#0 += a"
eof
  if "fmap_nsamples(g) > 0" then
    print "#1" 1  print "fmt(#0,'f',2)" nextfield  write
  endif
  /Total/ 1  print "fmt(sum(a),'f',2)" nextfield
