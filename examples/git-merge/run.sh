#!/bin/sh
# A branch adds a string while main is sorted for the first time. Git's line merge would conflict.
set -e
file=res/values/strings.xml
strings() {
  echo '<resources>'
  printf '  <string name="%s"/>\n' "$@"
  echo '</resources>'
}
commit() {
  git add res .xmlsort.xml .gitattributes 2>/dev/null || git add res
  git commit -q -m "$1"
}

git init -q -b main
git config user.name Example
git config user.email example@example.org
mkdir -p res/values
strings yes no cancel >"$file"
commit 'Add strings'

git checkout -q -b help
strings yes no cancel help >"$file"
commit 'Add help'

git checkout -q main
xmlsort init -q --git
xmlsort -q -w
commit 'Sort strings'

git merge -q --no-edit help
cp "$file" merged.xml
