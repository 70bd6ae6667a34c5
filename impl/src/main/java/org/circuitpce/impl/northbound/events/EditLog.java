/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeChangeListener;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the changes of the configuration and of the configured network into the journal. */
public final class EditLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EditLog.class);
    /** A write that changes more entries is one event. */
    private static final int MAX_SINGLY = 20;
    private static final int MAX_CIRCUITS = 256;
    private static final String NAME = "configure";

    private final Journal journal;

    private List<Registration> listeners = List.of();

    public EditLog(Journal journal) {
        this.journal = journal;
    }

    /** Call it again when OpenDaylight has replaced its broker. */
    public synchronized void follow(DOMDataBroker broker) {
        close();
        listeners = Stream.ofNullable(broker.extension(DOMDataBroker.DataTreeChangeExtension.class))
            .flatMap(changes -> Stream.of(Pce.QNAME, Pcep.QNAME, Networks.QNAME)
                .map(root -> changes.registerTreeChangeListener(configuration(root), new Listener()))).toList();
    }

    private static DOMDataTreeIdentifier configuration(QName root) {
        return DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, YangInstanceIdentifier.of(root));
    }

    private void record(DataTreeCandidate write) {
        var edits = Edit.within(write.getRootNode()).toList();
        if (edits.size() <= MAX_SINGLY) {
            edits.forEach(edit -> journal.record(Happening.command(NAME,
                Topic.NONE.withCircuits(edit.circuit().stream().toList()), edit.words(), false)));
        } else {
            journal.record(Happening.command(NAME, Topic.NONE.withCircuits(edits.stream()
                .flatMap(edit -> edit.circuit().stream()).limit(MAX_CIRCUITS).toList()), edits.size()
                + " entries in one write, among them: " + edits.stream().limit(MAX_SINGLY).map(Edit::headline)
                    .collect(Collectors.joining("; ")), false));
        }
    }

    @Override
    public synchronized void close() {
        listeners.forEach(Registration::close);
        listeners = List.of();
    }

    /** What it is told first is what was there before it. */
    private final class Listener implements DOMDataTreeChangeListener {
        private final AtomicBoolean begun = new AtomicBoolean();

        @Override
        public void onInitialData() {
            begun.set(true);
        }

        @Override
        public void onDataTreeChanged(List<DataTreeCandidate> writes) {
            writes.stream().skip(begun.getAndSet(true) ? 0 : 1).forEach(write -> Contained.run(() -> record(write))
                .ifPresent(failure -> LOG.error("A change of the configuration is not in the journal", failure)));
        }
    }
}
