/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.description.SegmentBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pcep.entity.lsp.db.lsp.PathBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.Lsp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspKey;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.lsp.DelegatedBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.lsp.InitiationBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * The yardstick of the sync: a bundle that writes copies of the PCE's own entries through the bindings, in batches, and
 * does nothing else. It must stay one class file.
 */
public final class PlainWriter implements BundleActivator {
    private static final InstanceIdentifier<LspDb> DATABASE =
        InstanceIdentifier.create(Pcep.class).child(Entity.class).child(LspDb.class);
    private static final LogicalDatastoreType STATE = LogicalDatastoreType.OPERATIONAL;
    private static final IpAddressNoZone ROUTER = new IpAddressNoZone(new Ipv4AddressNoZone("192.0.2.1"));
    private static final int BATCH = 500;

    @Override
    public void start(BundleContext context) throws IOException, InterruptedException {
        var headers = context.getBundle().getHeaders();
        var broker = context.getService(context.getServiceReference(DataBroker.class));
        int entries = Integer.parseInt(headers.get("Entries"));
        var result = Path.of(headers.get("Result"));
        try (var transaction = broker.newReadOnlyTransaction()) {
            var samples = transaction.read(STATE, DATABASE).get().orElseThrow().nonnullLsp().values().stream()
                .limit(BATCH).map(PlainWriter::copy).toList();
            // The better of two, since the first compiles the code.
            Files.writeString(result, Double.toString(Math.max(rate(broker, samples, entries),
                rate(broker, samples, entries))));
        } catch (ExecutionException e) {
            Files.writeString(result, e.toString());
        }
    }

    /** What was read wraps the stored nodes, and writing that back would skip work. */
    private static Lsp copy(Lsp read) {
        var path = read.augmentationOrElseThrow(Lsp1.class).getPath();
        return new LspBuilder(read).setDelegated(new DelegatedBuilder(read.getDelegated()).build())
            .setInitiation(new InitiationBuilder(read.getInitiation()).build())
            .addAugmentation(new Lsp1Builder().setPath(new PathBuilder(path).setSegment(path.nonnullSegment().stream()
                .map(segment -> new SegmentBuilder(segment).build()).toList()).build()).build()).build();
    }

    private static double rate(DataBroker broker, List<Lsp> samples, int entries)
            throws ExecutionException, InterruptedException {
        long began = System.nanoTime();
        inBatches(broker, entries, (transaction, key) -> transaction.put(STATE, DATABASE.child(Lsp.class, key),
            new LspBuilder(samples.get(key.getPlspId().intValue() % samples.size())).withKey(key).build()));
        double rate = entries * 1e9 / (System.nanoTime() - began);
        inBatches(broker, entries, (transaction, key) -> transaction.delete(STATE, DATABASE.child(Lsp.class, key)));
        return rate;
    }

    private static void inBatches(DataBroker broker, int entries, BiConsumer<WriteTransaction, LspKey> write)
            throws ExecutionException, InterruptedException {
        for (int first = 1; first <= entries; first += BATCH) {
            var transaction = broker.newWriteOnlyTransaction();
            for (int id = first; id < first + BATCH && id <= entries; id++) {
                write.accept(transaction, new LspKey(Uint16.ONE, ROUTER, Uint32.valueOf(id)));
            }
            transaction.commit().get();
        }
    }

    @Override
    public void stop(BundleContext context) {
        // It has removed what it wrote.
    }
}
