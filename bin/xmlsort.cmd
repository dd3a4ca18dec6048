@echo off
rem Starts xmlsort on Windows, from an unpacked archive or from a checkout after "mvn package".
rem JAVA_HOME picks the Java, JAVA_OPTS passes it options such as -Xmx2g, and
rem XMLSORT_CLASSPATH adds jars with key types.
setlocal DisableDelayedExpansion

set "jar=%~dp0..\lib\xmlsort-cli.jar"
if not exist "%jar%" set "jar=%~dp0..\target\xmlsort-cli.jar"
if not exist "%jar%" (
  echo xmlsort: cannot find xmlsort-cli.jar; in a checkout, run "mvn package" first 1>&2
  exit /b 2
)
if defined XMLSORT_CLASSPATH set "jar=%jar%;%XMLSORT_CLASSPATH%"

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" (
  echo xmlsort: cannot find Java; install Java 17 or later, or correct JAVA_HOME 1>&2
  exit /b 2
)

rem Nothing from the JVM may reach standard output.
set "options=-XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable -XX:MaxRAMPercentage=75"
"%java%" %options% %JAVA_OPTS% --enable-native-access=ALL-UNNAMED -cp "%jar%" io.github.xmlsort.cli.Main %*
exit /b %ERRORLEVEL%
