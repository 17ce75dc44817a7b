# Merges the lines that shard.spec wrote into the total, and the mean and variance of the price.
set "#0 += word(1); #1 += unpack(word(2)); #2 += unpack(word(3)); #3 += unpack(word(4))"
eof
  /total/ 1    print "#1" 10                write
  /mean/ 1     print "#2/#0" 10             write
  /variance/ 1 print "#3/#0 - (#2/#0)^2" 10
