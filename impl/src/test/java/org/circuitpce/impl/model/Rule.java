/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Set;

/** What the PCE is held to. */
enum Rule {
    /** No legal message draws an error or costs the session, and a request waits for the sync. */
    SPEAKS_PCEP,
    /** Hops lead to the tail, over links that the PCE knows to be up; those of a strict path are adjacencies. */
    PATH_IS_SOUND,
    /** No message gives a held LSP other links, or a forced one other SIDs, unless its flags allow that. */
    NO_FORBIDDEN_MOVE,
    /** A sound LSP without flags is moved only to a cheaper path. */
    MOVES_FOR_A_REASON,
    /** A path request for an LSP that may not move gets its links or NO-PATH. */
    REQUEST_GETS_HELD_PATH,
    /** A held LSP has a durable record before it gets an update. */
    STORED_BEFORE_SENT,
    /** A torn-down LSP gets no path until the operator asks for one. */
    TEAR_DOWN_STANDS,
    /** An LSP of a circuit is removed only if the operator's order calls for that. */
    NO_FORBIDDEN_REMOVAL,
    /** No request adds to a port more than is left by what routers carry or may yet begin to carry. */
    WITHIN_CAPACITY,
    /** What routers carry is booked, and a port that has more than fits has an LSP that is listed. */
    TRAFFIC_IS_BOOKED,
    /** An LSP is shown on the links that it is on, by their present names. */
    PATH_IS_SHOWN,
    /** A command succeeds only once its path is up. */
    DONE_WHEN_UP,
    /** An LSP gets one update at a time, and what fails is tried again ever more slowly. */
    BOUNDED_UPDATES,
    /** An LSP that does not work is listed, and announced if it is held. */
    DEAD_IS_ANNOUNCED,
    /** No alarm ends while its fault remains. */
    ALARM_STAYS,
    /** Nothing is listed for a fault that it does not have. */
    NO_FALSE_ALARM,
    /** A held LSP that is on other links than before has been announced. */
    MOVE_IS_ANNOUNCED,
    /** A new name or address moves no sound held path and raises nothing. */
    INVENTORY_IS_QUIET,
    /** Working and protect are not moved at once while either carries traffic. */
    ONE_PATH_AT_A_TIME,
    /** A circuit with a working path is not down, and one with a dead path is not up. */
    CIRCUIT_STATUS,
    /** No circuit is half built or built twice. Its directions take the same links, and its paths stay apart. */
    CIRCUIT_IS_WHOLE,
    /** A router gets a circuit's colour in its own dialect, and the path back if it can take one. */
    DIALECT_IS_SPOKEN,
    /** A new path meets a route that the operator has ordered and not seen replaced. */
    ROUTE_IS_KEPT,
    /** A new path shares no link with a circuit, or a member of its group, that it is to stay apart from. */
    STAYS_DIVERSE,
    /** With restoration, working and protect get other links only by an edit or a command. */
    REVERTIVE_STAYS,
    /** A restoration path is created only if there was a time when no other path worked. */
    RESTORES_ONLY_IN_NEED,
    /** It stays until wait-to-revert has passed since the last such time, and not for ever. */
    WAITS_TO_REVERT,
    /** With obliging routers and a way that has room, a circuit whose paths are cut has it, in both directions. */
    IS_RESTORED,
    /** With obliging routers and a way that has room, an LSP that may move is not left without a path. */
    IS_REPAIRED,
    /** The active path is the one that the routers have. */
    ACTIVE_PATH,
    /** No new path takes a link under maintenance, except on its way back. */
    MAINTENANCE_IS_KEPT,
    /** What is on the link after an evacuation has been named, and a dry run said the same of who is forced. */
    EVACUATION_IS_HONEST,
    /** What an evacuation moved is back on its links after move-back, or is named. */
    MOVES_BACK,
    /** Once routers oblige, the PCE finishes its work and falls silent. */
    COMES_TO_REST,
    /** A history ends each step as it does without its disturbance. */
    SAME_OUTCOME,
    /** No router is given more labels than its MSD. */
    STACK_FITS,
    /** A path is sent only when its transit policies are up, and none of them is to be removed. */
    POLICIES_COME_FIRST,
    /** No transit policy is removed from under a path that a router has, or may yet get. */
    REMOVAL_CUTS_NOTHING,
    /** A transit policy gets no update. */
    POLICY_STAYS_AS_IT_IS,
    /** It has a colour and an endpoint that its router has for nothing else. */
    POLICY_JOINS_NO_OTHER,
    /** A path whose transit policy is missing or down is listed, and announced if it is held. */
    LOST_POLICY_IS_ANNOUNCED,
    /** With obliging routers a path has its policies again, unless a label is gone and it may take no other. */
    POLICY_COMES_BACK,
    /** At rest, no router has a transit policy that no path uses. */
    NO_POLICY_IS_LEFT;

    static final Set<Rule> OF_TRANSIT = Sets.immutableEnumSet(EnumSet.range(STACK_FITS, NO_POLICY_IS_LEFT));
}
