@echo off
rem Starts plant-agent on Windows, from the folder above this one.
setlocal DisableDelayedExpansion
set "PA_HOME=%~dp0.."

set "PA_JAVA="
for %%J in (java.exe) do set "PA_JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto chosen
rem People often put quotes round the value.
set "PA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:chosen
if not defined PA_JAVA goto noJava
if not exist "%PA_JAVA%" goto noJava

rem Java refuses two collectors.
set PA_GIVEN=given %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS%
set PA_GIVEN=%PA_GIVEN:"=%
set "PA_REST=%PA_GIVEN:+UseG1GC=%"
set "PA_REST=%PA_REST:+UseParallelGC=%"
set "PA_REST=%PA_REST:+UseZGC=%"
set "PA_REST=%PA_REST:+UseShenandoahGC=%"
set "PA_GC="
if "%PA_REST%"=="%PA_GIVEN%" set "PA_GC=-XX:+UseSerialGC"

set "PA_OWN="
if "%~1"=="run" set PA_OWN="@%PA_HOME%\jvm\run.options"
if "%~1"=="demo" set PA_OWN="@%PA_HOME%\jvm\run.options"

"%PA_JAVA%" "@%PA_HOME%\jvm\all.options" %PA_OWN% %PA_GC% %JAVA_OPTS% -jar "%PA_HOME%\plant-agent.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo plant-agent: Java 17 or later is needed. Put it on the PATH, or set JAVA_HOME. 1>&2
exit /b 2
