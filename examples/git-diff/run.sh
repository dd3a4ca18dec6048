# A program has saved its settings in another order, and changed one value. Git shows only that.
git init -q project && cd project || exit
echo '*.xml diff=xmlsort' >.gitattributes
git config diff.xmlsort.textconv 'xmlsort --textconv'

cp ../before.xml settings.xml
git add settings.xml
cp ../after.xml settings.xml
git diff | sed -n '/^@@/,$p' >../settings.diff
