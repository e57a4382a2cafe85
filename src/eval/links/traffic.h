/* The traffic on the links of a route, as KS-SIGNAL and the band methods weigh it. */
#pragma once

#include "model/project.h"

/* One direction of one link, in veh/h. */
typedef struct {
  double through_vph;   /* that leaves the upstream signal along the route */
  double queued_vph;    /* with the turns that share its lanes */
  double sat_flow_vph;  /* of those lanes */
  double joining_vph;   /* from the upstream cross street */
  double gained_vph;    /* between the signals; negative if lost */
  double discharge_vph; /* the downstream through lanes' saturation flow; 0 if there are none */
  double travel_s;
} PlLinkTraffic;

/* Returns two for each link, outbound then inbound, in the period of @plan. */
PlLinkTraffic *pl_link_traffic_new (const PlProject *project, const PlPlan *plan,
                                    const PlRoute *route);
