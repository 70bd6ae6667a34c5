/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What an order or an edit would come to.
 *
 * @param blocked whether the flags would forbid it
 * @param shared by its working and its protect path
 * @param interruption why it would stop the service
 */
public record CircuitPreview(List<LegPlan> legs, boolean blocked, Optional<String> detail, List<Resource> shared,
        Optional<String> interruption) {
    public enum Change { CREATED, KEPT, MOVED, REPLACED, REMOVED }

    /** One of its LSPs. */
    public record LegPlan(Leg leg, Change change, PathDescription path, List<LinkRef> oldLinks) {
    }
}
