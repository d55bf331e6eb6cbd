# Prints a grammar in the manner of SQL's: `count` keywords, each of which begins a statement of its
# own and may also serve as a name. usage: awk -v count=N -f keywords.awk
BEGIN {
  printf "%%token NAME"
  for (i = 0; i < count; i++) printf " K%d", i
  print "\n%%\nprogram: | program statement ';' ;\nname: NAME | keyword ;"
  for (i = 0; i < count; i++)
    printf "keyword: K%d ;\nstatement: K%d name '=' value%d ;\nvalue%d: name | name '-' ;\n", i, i, i, i
}
