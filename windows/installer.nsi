; Installs for one user, so it needs no administrator. package.py defines BUNDLE, VERSION,
; REMOVALS, ICON and OUTPUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Platoon"
!define CLASSES "Software\Classes"
!define PROJECT_TYPE "Platoon.Project"
!define PROGRAM "$INSTDIR\bin\platoon.exe"

Name "Platoon"
OutFile "${OUTPUT}"
BrandingText "Platoon ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Platoon"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Korean

LangString PROJECT ${LANG_ENGLISH} "Platoon project"
LangString PROJECT ${LANG_KOREAN} "Platoon 프로젝트"
LangString RUNNING ${LANG_ENGLISH} "Platoon is running. Save your work and close it, then retry."
LangString RUNNING ${LANG_KOREAN} "Platoon이 실행 중입니다. 작업을 저장하고 닫은 뒤 다시 시도하십시오."

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "Platoon"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "Platoon Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "MIT license"

; Every program of ours loads this DLL, which then cannot be opened for writing. GLib's bus outlives
; the window by some seconds. A silent run gives up with exit code 2, and has changed nothing.
!macro WaitUntilClosed folder
  StrCpy $1 0
  ${DoWhile} ${FileExists} "${folder}\bin\libglib-2.0-0.dll"
    ClearErrors
    FileOpen $2 "${folder}\bin\libglib-2.0-0.dll" a
    ${IfNot} ${Errors}
      FileClose $2
      ${Break}
    ${EndIf}
    Sleep 250
    IntOp $1 $1 + 1
    ${If} $1 == 24
      StrCpy $1 0
      ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(RUNNING)" /SD IDCANCEL IDCANCEL`
        SetErrorLevel 2
        Quit
      ${EndIf}
    ${EndIf}
  ${Loop}
!macroend

Section
  !insertmacro WaitUntilClosed $INSTDIR
  ; The older copy's own uninstaller knows its files.
  ReadRegStr $0 HKCU "${UNINSTALL_KEY}" InstallLocation
  ${If} $0 != ""
  ${AndIf} ${FileExists} "$0\uninstall.exe"
    !insertmacro WaitUntilClosed $0
    ExecWait '"$0\uninstall.exe" /S _?=$0'
    Delete "$0\uninstall.exe"
    RMDir $0
  ${EndIf}

  SetOutPath $INSTDIR
  File /r "${BUNDLE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; The shortcut starts the program here, and the file dialogs with it.
  SetOutPath $DOCUMENTS
  CreateShortcut "$SMPROGRAMS\Platoon.lnk" "${PROGRAM}"

  WriteRegStr HKCU "${CLASSES}\.platoon" "" "${PROJECT_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}" "" "$(PROJECT)"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\shell\open\command" "" '"${PROGRAM}" "%1"'
  ${RefreshShellIcons}

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Platoon"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${PROGRAM},0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The Platoon contributors"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize $0
SectionEnd

; Leaves the user's profile alone, which may hold unsaved work to recover.
Section Uninstall
  !insertmacro WaitUntilClosed $INSTDIR
  Delete "$SMPROGRAMS\Platoon.lnk"
  ReadRegStr $0 HKCU "${CLASSES}\.platoon" ""
  ${If} $0 == "${PROJECT_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.platoon"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${PROJECT_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  ${RefreshShellIcons}

  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
SectionEnd
