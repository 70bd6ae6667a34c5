/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.collect.Sets;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.circuitpce.impl.store.journal.Audit;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeChangeListener;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.Access;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidate;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.ModificationType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the changes of the configuration and of the configured network into the journal, with their authors. */
public final class EditLog implements AutoCloseable {
    static final String ACCESS = "configure-access";

    private static final Logger LOG = LoggerFactory.getLogger(EditLog.class);
    /** More nodes and links than this in one write are one event. */
    private static final int MAX_SINGLY = 200;
    private static final int MAX_NAMED = 20;
    private static final String NAME = "configure";
    /** The roots whose values are entered, and the name of their events. Others may hold secrets. */
    private static final Map<QName, String> OPEN = Map.of(Pce.QNAME, NAME, Pcep.QNAME, NAME, Networks.QNAME, NAME,
        Access.QNAME, ACCESS);
    /** So that a run of writes costs one more. */
    private static final Executor IN_A_MOMENT = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run);

    private final Journal journal;
    private Registration listener = () -> { };

    public EditLog(Journal journal) {
        this.journal = journal;
    }

    /** Call it again when OpenDaylight has replaced its broker. */
    public synchronized void follow(DOMDataBroker broker) {
        close();
        // At the root, so that a write and its signature come together.
        Optional.ofNullable(broker.extension(DOMDataBroker.DataTreeChangeExtension.class))
            .ifPresent(changes -> listener = changes.registerTreeChangeListener(DOMDataTreeIdentifier.of(
                LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of()), new Listener(broker)));
    }

    private void record(DataTreeCandidateNode write, Optional<Actor> author) {
        var time = Instant.now();
        for (var root : write.childNodes()) {
            var name = root.name().getNodeType();
            if (OPEN.containsKey(name)) {
                journal.recordAll(events(Edit.within(root).toList(), time, OPEN.get(name), author));
            } else if (author.isPresent() && !name.equals(Signatures.QNAME) && !isRestoring(write)
                    && !root.findDataBefore().equals(root.findDataAfter())) {
                journal.recordAll(Stream.of(Happening.command(time, NAME, Topic.NONE,
                    new Edit(root.name(), root.findDataBefore(), root.findDataAfter()).headline(), false,
                    Audit.of(author, Stream.empty()))));
            }
        }
    }

    /** Its own event stands for the held paths that a restore writes. */
    private static boolean isRestoring(DataTreeCandidateNode write) {
        return Edit.child(write.findDataBefore(), new NodeIdentifier(Storage.QNAME))
            .filter(storage -> new Leaves(storage).text("restoring").equals("true")).isPresent();
    }

    private static Stream<Happening> events(List<Edit> edits, Instant time, String name, Optional<Actor> author) {
        if (edits.size() > MAX_SINGLY && edits.stream().allMatch(edit -> Set.of("node", "link")
                .contains(edit.kind()))) {
            return Stream.of(Happening.command(time, name, Topic.NONE, edits.size()
                + " entries in one write, among them: "
                + edits.stream().limit(MAX_NAMED).map(Edit::headline).collect(Collectors.joining("; ")), false,
                Audit.of(author, edits.stream().flatMap(edit -> edit.values().map(value -> new Edit.Value(
                    edit.kind() + "=" + edit.key().orElse("") + "/" + value.path(), value.before(), value.after())))
                    .map(Edit.Value::audited))));
        }
        return edits.stream().map(edit -> Happening.command(time, name,
            Topic.NONE.withCircuits(edit.circuit().stream().toList()), edit.words(), false,
            Audit.of(author, edit.values().map(Edit.Value::audited))));
    }

    /** The newest that the write has added: one that replaces everything may bring back an old one too. */
    private static Optional<String> signature(DataTreeCandidateNode write) {
        return Sets.difference(signatures(write.findDataAfter()), signatures(write.findDataBefore())).stream()
            .max(Comparator.naturalOrder());
    }

    private static Set<String> signatures(Optional<NormalizedNode> data) {
        return Edit.child(data, new NodeIdentifier(Signatures.QNAME)).stream()
            .flatMap(root -> new Leaves(root).everywhere("signature")).collect(Collectors.toSet());
    }

    @Override
    public synchronized void close() {
        listener.close();
        listener = () -> { };
    }

    /** What it is told first is what was there before it. */
    private final class Listener implements DOMDataTreeChangeListener {
        private final AtomicBoolean begun = new AtomicBoolean();
        private final AtomicBoolean sweepDue = new AtomicBoolean();
        private final DOMDataBroker broker;

        Listener(DOMDataBroker broker) {
            this.broker = broker;
        }

        @Override
        public void onInitialData() {
            begun.set(true);
        }

        @Override
        public void onDataTreeChanged(List<DataTreeCandidate> writes) {
            for (var write : writes) {
                Contained.run(() -> take(write.getRootNode()))
                    .ifPresent(failure -> LOG.error("A change of the configuration is not in the journal", failure));
            }
        }

        private void take(DataTreeCandidateNode write) {
            var signature = signature(write);
            if (signature.isPresent() && !sweepDue.getAndSet(true)) {
                IN_A_MOMENT.execute(this::sweep);
            }
            if (begun.getAndSet(true) && write.modificationType() != ModificationType.UNMODIFIED) {
                record(write, signature.flatMap(Actor::ofSignature));
            }
        }

        /** A deletion collides with no write, and if it fails, the next takes what it left. */
        private void sweep() {
            sweepDue.set(false);
            var transaction = broker.newWriteOnlyTransaction();
            transaction.delete(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of(Signatures.QNAME));
            var done = transaction.commit();
            done.addListener(() -> LOG.debug("Deleting the signatures: {}", done), Runnable::run);
        }
    }
}
