# Totals quantity times price over a ledger of: id, region, item, quantity, price, date.
a: word 4 .
b: word 5 .
set "#0 += a*b"
eof
  print "#0" 1
  print "exactness(#0)" nextword
