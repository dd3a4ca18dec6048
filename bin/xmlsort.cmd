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

rem The command line overrides JAVA_TOOL_OPTIONS and JDK_JAVA_OPTIONS, so what they set is left out.
set "heap=-XX:MaxRAMPercentage=75"
setlocal EnableDelayedExpansion
set "users=- !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS!"
set "rest=!users:MaxRAMPercentage=!"
if "!rest:MaxRAMFraction=!"=="!users!" (endlocal) else (endlocal & set "heap=")

rem Nothing from the JVM may reach standard output, and an option that it lacks must not stop it.
set "options=-XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable"
set "options=%options% %heap% --enable-native-access=ALL-UNNAMED"
"%java%" %options% %JAVA_OPTS% -cp "%jar%" io.github.xmlsort.cli.Main %*
if not %ERRORLEVEL%==1 exit /b %ERRORLEVEL%

rem Status 1 means "not sorted", but a Java that cannot start gives it too.
"%java%" --dry-run %options% %JAVA_OPTS% -cp "%jar%" io.github.xmlsort.cli.Main <nul >nul 2>&1 && exit /b 1
echo xmlsort: Java cannot start; xmlsort needs Java 17 or later, and valid options in JAVA_OPTS 1>&2
exit /b 2
