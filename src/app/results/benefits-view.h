/* The yearly saving and its worth, over the factors that they rest on. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define PL_TYPE_BENEFITS_VIEW (pl_benefits_view_get_type ())
G_DECLARE_FINAL_TYPE (PlBenefitsView, pl_benefits_view, PL, BENEFITS_VIEW, AdwBin)

/* Borrows @document. */
GtkWidget *pl_benefits_view_new (PlDocument *document);
