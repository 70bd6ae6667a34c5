/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

/** One peer's copy of a route. */
record Copy(Route route, LearnedFrom learnedFrom) {
    Nlri nlri() {
        return route.nlri();
    }

    /** Only for a link, like the next. */
    Nlri.OfLink link() {
        return (Nlri.OfLink) route.nlri().subject();
    }

    Route.LinkDetails ofLink() {
        return (Route.LinkDetails) route.details();
    }

    Interfaces interfaces() {
        return link().interfaces().or(ofLink().ids());
    }
}
