# Changes one register, arrangement or number in each instruction.
function pick(choices, items) {
  return items[1 + int(rand() * split(choices, items, " "))]
}

function mutant(piece) {
  if (piece ~ /^\./)
    return pick(".8b .16b .4h .8h .2s .4s .1d .2d .b .h .s .d")
  if (piece ~ /^[#[]/)
    return substr(piece, 1, 1) pick("-257 -256 -1 0 1 2 3 4 5 7 8 12 15 16 17 31 32 33 48 63 64 " \
                                    "65 255 256 504 512 4095 4096 4097 32760 32768 65535 65536")
  return " " pick("w1 x1 x2 sp wsp xzr wzr b1 h1 s1 d1 q1 v15 v16 v31")
}

{
  count = 0
  for (done = 0; match(substr($0, done + 1), /[#[]-?[0-9][0-9a-fx]*|\.[0-9]*[bhsd]| [wxbhsdqv][0-9]+/); ) {
    starts[++count] = done + RSTART
    sizes[count] = RLENGTH
    done += RSTART + RLENGTH - 1
  }
  for (i = 0; count && i < 2; i++) {
    which = 1 + int(rand() * count)
    print substr($0, 1, starts[which] - 1) mutant(substr($0, starts[which], sizes[which])) \
          substr($0, starts[which] + sizes[which])
  }
}
