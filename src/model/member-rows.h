/* Shorthand for the rows of a table of PlMembers. */
#pragma once

#include "base/clock.h"
#include "model/members.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define N_NAMES(...) (G_N_ELEMENTS (NAMES (__VA_ARGS__)) - 1)

/* Each table defines RECORD first. */
#define MEMBER(name, type, member, min, max, names)                                                \
  {                                                                                                \
    name, PL_MEMBER_##type, G_STRUCT_OFFSET (RECORD, member), min, max, names                      \
  }
#define TEXT(name, member) MEMBER (name, TEXT, member, 0, 0, NULL)
#define NUMBER(name, member, min, max) MEMBER (name, NUMBER, member, min, max, NULL)
#define PHASES(name, member) MEMBER (name, PHASES, member, 0, 0, NULL)
#define WHOLE(name, member, min, max) MEMBER (name, WHOLE, member, min, max, NULL)
#define INDEX(name, member, count) MEMBER (name, INDEX, member, 0, (count) -1, NULL)
#define TIME(name, member, min) MEMBER (name, TIME, member, min, PL_MAX_CYCLE, NULL)
#define BOOLEAN(name, member) MEMBER (name, BOOLEAN, member, G_MININT, G_MAXINT, NULL)
#define CHOICE(name, member, ...)                                                                  \
  MEMBER (name, CHOICE, member, 0, N_NAMES (__VA_ARGS__) - 1, NAMES (__VA_ARGS__))
#define FLAGS(name, member, min, ...)                                                              \
  MEMBER (name, FLAGS, member, min, (1 << N_NAMES (__VA_ARGS__)) - 1, NAMES (__VA_ARGS__))
#define KEEP_NAMES "cycle", "splits", "order", "offset"

#define LEG_NAMES "behind", "ahead", "right", "left", "5", "6", "7", "8"
#define EXIT(name, member)                                                                         \
  MEMBER (name, CHOICE, member, -1, N_NAMES (LEG_NAMES) - 1, NAMES ("none", LEG_NAMES))
