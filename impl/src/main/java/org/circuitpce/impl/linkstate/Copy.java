/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.linkstate;

/** A route as one peer tells it. */
record Copy(Route route, Telling telling) {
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
