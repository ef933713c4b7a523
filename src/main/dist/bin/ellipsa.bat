@echo off
rem Starts Ellipsa. ELLIPSA_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%ROOT%\runtime\bin\java.exe" set "JAVA=%ROOT%\runtime\bin\java.exe"
rem Java refuses to start with two collectors.
set "COLLECTOR=-XX:+UseParallelGC"
set | findstr /b /i "ELLIPSA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC\>" /c:"-XX:-UseParallelGC" >nul && set "COLLECTOR="
"%JAVA%" "@%ROOT%\lib\jvm.options" "-Dellipsa.home=%ROOT%" %COLLECTOR% %ELLIPSA_OPTS% -cp "%ROOT%\lib\*" org.ellipsa.cli.Main %*
exit /b %ERRORLEVEL%
