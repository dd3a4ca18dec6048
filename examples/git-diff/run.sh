# A program has saved its settings in another order, and changed one value. Git shows only that.
# The access rules have no sort rule, since the first match wins there, so their new order shows.
git init -q project && cd project || exit
cp ../rules.xml .xmlsort.xml
echo 'settings.xml diff=xmlsort' >.gitattributes
git config diff.xmlsort.textconv 'xmlsort --textconv --config .xmlsort.xml'

mkdir conf && cd conf || exit
cp ../../before.xml settings.xml
printf '%s\n' '<access>' '  <deny path="/admin"/>' '  <allow path="/"/>' '</access>' >access.xml
git add .
cp ../../after.xml settings.xml
printf '%s\n' '<access>' '  <allow path="/"/>' '  <deny path="/admin"/>' '</access>' >access.xml
git diff settings.xml | sed -n '/^@@/,$p' >../../settings.diff
git diff access.xml | sed -n '/^@@/,$p' >../../access.diff
