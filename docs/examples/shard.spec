# Sums up one shard of a ledger: the records, the total, the prices, and the squares of the prices.
a: word 4 .
b: word 5 .
set "#0 += 1; #1 += a*b; #2 += b; #3 += b*b"
eof
  print "#0" 1
  print "pack(#1)" nextword
  print "pack(#2)" nextword
  print "pack(#3)" nextword
