/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCandidate;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTree;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidate;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeConfiguration;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeModification;
import org.opendaylight.yangtools.yang.data.tree.api.DataValidationFailedException;
import org.opendaylight.yangtools.yang.data.tree.impl.di.InMemoryDataTreeFactory;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/**
 * Tells whether a commit would be taken, by making it on a copy.
 *
 * @param guard the PCE's own check of each write, where it runs
 */
public record Validator(DOMDataBroker broker, Supplier<Optional<DOMDataTreeCommitCohort>> guard) {
    /** The top-level containers that hold what an operator has ordered. The others are the PCE's own records. */
    public static final Set<QName> SETTINGS = Set.of(
        QName.create("urn:circuitpce:yang:circuit-pce", "2026-12-20", "pce"),
        QName.create("urn:ietf:params:xml:ns:yang:ietf-pcep", "2025-09-12", "pcep"),
        QName.create("urn:ietf:params:xml:ns:yang:ietf-network", "2018-02-26", "networks"));

    public void validate(EffectiveModelContext models, List<Difference> differences) throws DocumentedException {
        var present = new ArrayList<NormalizedNode>();
        List<Difference> open;
        try (var transaction = broker.newReadOnlyTransaction()) {
            var now = new Snapshot(transaction);
            open = Write.stillToMake(differences, now);
            if (open.isEmpty()) {
                return;
            }
            for (PathArgument root : Stream.concat(SETTINGS.stream().map(NodeIdentifier::new),
                    open.stream().map(difference -> difference.path().getPathArguments().get(0))).distinct().toList()) {
                now.find(YangInstanceIdentifier.of(root)).ifPresent(present::add);
            }
        }
        var copy = new InMemoryDataTreeFactory().create(DataTreeConfiguration.DEFAULT_CONFIGURATION, models);
        commit(copy, write -> present.forEach(root -> write.write(YangInstanceIdentifier.of(root.name()), root)));
        var outcome = new Outcome(commit(copy, write -> open.forEach(difference -> difference.after()
            .ifPresentOrElse(node -> write.write(difference.path(), node), () -> write.delete(difference.path())))));
        var check = guard.get();
        if (check.isPresent()) {
            Snapshot.await(check.orElseThrow().canCommit(this, models, List.of(outcome)));
        }
    }

    private static DataTreeCandidate commit(DataTree copy, Consumer<DataTreeModification> changes)
            throws DocumentedException {
        try {
            var write = copy.takeSnapshot().newModification();
            changes.accept(write);
            write.ready();
            copy.validate(write);
            var outcome = copy.prepare(write);
            copy.commit(outcome);
            return outcome;
        } catch (DataValidationFailedException | IllegalArgumentException e) {
            throw Refusals.of(e);
        }
    }

    private record Outcome(DataTreeCandidate change) implements DOMDataTreeCandidate {
        @Override
        public DOMDataTreeIdentifier getRootPath() {
            return DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, change.getRootPath());
        }

        @Override
        public DataTreeCandidateNode getRootNode() {
            return change.getRootNode();
        }
    }
}
