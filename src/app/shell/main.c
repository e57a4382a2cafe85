#include "app/shell/application.h"
#include "base/installation.h"

int
main (int argc, char **argv)
{
  pl_installation_set_language ();
  g_set_application_name ("Platoon");

  g_autoptr (PlApplication) application = pl_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
