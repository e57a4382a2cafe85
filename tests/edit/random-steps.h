/* Edits of every kind, with random arguments. */
#pragma once

#include "model/project.h"

/* Each family takes in those before it. */
typedef enum {
  TEST_EDITS_GUIDED,  /* they choose phases by themselves, and answer for their safety */
  TEST_EDITS_BY_HAND, /* of single phases and controllers */
  TEST_EDITS_ALL,     /* zones, masters, locks, plans, periods and table imports too */
  TEST_EDITS_NETWORK, /* and those of links and routes */
} TestEditFamily;

/* What an edit is about, and so what it may change besides the current plan. */
typedef enum {
  TEST_TOUCHES_PLAN,
  TEST_TOUCHES_LANES, /* which all plans share */
  TEST_TOUCHES_STREET,
  TEST_TOUCHES_PLAN_LIST,
} TestTouches;

typedef struct {
  const char *name;
  TestEditFamily family;
  TestTouches touches;
  /* It may replace *@project, which is a fresh copy. */
  gboolean (*make) (PlProject **project, GRand *rand, int signal, GError **error);
} TestEdit;

const TestEdit *test_pick_edit (GRand *rand, TestEditFamily family);
