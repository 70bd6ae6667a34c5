/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

/** What {@link RudeRoutingTest} holds the PCE to, besides every {@link RudeRule}. */
enum RudeRoutingRule {
    /** A new path meets a route that the operator has ordered and not seen replaced. */
    ROUTE_IS_KEPT,
    /** A new path shares no link with a settled circuit that it is to be diverse from, nor do two that are up. */
    STAYS_DIVERSE,
    /** With restoration, working and protect get other links only by an edit or a command. */
    REVERTIVE_STAYS,
    /** A restoration path is created only if there was a time when no other path worked. */
    RESTORES_ONLY_IN_NEED,
    /** It stays until wait-to-revert has passed since the last such time. */
    WAITS_TO_REVERT,
    /** With obliging routers and a way that has room, a circuit whose paths are cut has it, in both directions. */
    IS_RESTORED,
    /** In the end no router has one beside a path that works. */
    NO_ORPHAN,
    /** The active path is the one that the routers have. */
    ACTIVE_PATH,
    /** No new path takes a link under maintenance, except on its way back. */
    MAINTENANCE_IS_KEPT,
    /** What is on the link after an evacuation has been named, and a dry run said the same of who is forced. */
    EVACUATION_IS_HONEST,
    /** What an evacuation moved is back on its links after move-back, or is named. */
    MOVES_BACK
}
