<l xmlns:x="urn:x">
  <p id="1" v="10" w="b10" de="1.000,5" iso="2020-03-01T00:00:00Z" day="01/03/2020" size="low" f="a,3;z y" x:k="2"><n>b</n><n t="x">1</n><g><m>3</m></g></p>
  <q id="2" v="9" w="B9" de="2,5" iso="Tue, 31 Dec 2019 10:00:00 GMT" day="31/12/2019" size="high" f="c,1;y z" x:k="5"><n>c</n><n t="x">0</n><g><m>1</m></g></q>
  <p id="3" v="-2" w=" zebra" de="-3" iso="2020-03-01T01:00:00+02:00" day="02/01/2020" size="mid" f="b,2;x w" alt="a" x:k="1"><n>a</n><n t="x">5</n><m>9</m></p>
  <o id="4" w="ärm" de="30" iso="2021" day="15/06/2018" size="other" f="d,10;w x" alt="z" x:k="4"><n>e</n><n>3</n><g><m>2</m></g></o>
  <p id="5" v="1e2" w="b9" de="1,25" iso="1999-12-31" day="03/01/2020" size="low" f="e,0;v v" x:k="3"><n>d</n><n t="x">2</n><m>0</m></p>
  <p id="6" v="-2.5" w="Apple" de="999" iso="2020-02" day="01/01/2021" size="high" f="a,4;u a" x:k="0"><n>a</n><n t="x">4</n><g><m>7</m></g></p>
</l>
