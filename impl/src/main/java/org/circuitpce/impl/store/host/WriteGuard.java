/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.impl.store.writer.NodeSize;
import org.opendaylight.mdsal.common.api.DataValidationFailedException;
import org.opendaylight.mdsal.common.api.PostCanCommitStep;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCandidate;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refuses, whoever makes it, a write to the configuration that would stop the journal, fill its disk or be in vain. */
final class WriteGuard implements DOMDataTreeCommitCohort {
    private static final Logger LOG = LoggerFactory.getLogger(WriteGuard.class);
    /** For the names of modules and nodes, which an entry spells out once. */
    private static final long ENVELOPE = 256 << 10;
    /** The datastore gives this check five seconds. */
    private static final long MAX_EXAMINED = 1 << 20;

    private final long maxEntryBytes;
    private final Supplier<DiskSpace> space;

    WriteGuard(long maxEntryBytes, Supplier<DiskSpace> space) {
        this.maxEntryBytes = maxEntryBytes;
        this.space = space;
    }

    @Override
    public FluentFuture<PostCanCommitStep> canCommit(Object transaction, EffectiveModelContext schema,
            Collection<DOMDataTreeCandidate> candidates) {
        long size = candidates.stream().flatMap(candidate -> candidate.getRootNode().childNodes().stream())
            .mapToLong(root -> NodeSize.of(root, maxEntryBytes)).sum();
        var refusal = size + ENVELOPE <= maxEntryBytes ? space.get().refusal(size)
            : Optional.of("it is larger than the " + DiskSpace.mebibytes(maxEntryBytes)
                + " MiB that the datastore takes at once; send it in parts");
        if (refusal.isPresent()) {
            LOG.warn("A write is refused: {}", refusal.orElseThrow());
            return refuse("The write is refused, and nothing was changed: " + refusal.orElseThrow());
        }
        return candidates.stream().filter(candidate -> size <= MAX_EXAMINED)
            .flatMap(candidate -> FutileWrite.reason(candidate.getRootNode()).stream()).findFirst()
            .map(why -> refuse("The write can never work, and nothing was changed: " + why))
            .orElse(PostCanCommitStep.NOOP_SUCCESSFUL_FUTURE);
    }

    /** The management bundle knows these refusals by their first words. */
    private static FluentFuture<PostCanCommitStep> refuse(String message) {
        return FluentFuture.from(Futures.immediateFailedFuture(
            new DataValidationFailedException(YangInstanceIdentifier.class, YangInstanceIdentifier.of(), message)));
    }
}
