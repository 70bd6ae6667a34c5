/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.store.writer.BackupRestore;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.Access;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes, previews and restores backups on any member. Each blocks. A number that it returns counts held paths. */
public final class Backups {
    private static final Logger LOG = LoggerFactory.getLogger(Backups.class);
    private static final int FIRST_FORMAT_WITH_USERS = 3;

    private final NodeBroker broker;
    private final DOMSchemaService schemas;
    private final Runnable whenRestoring;

    /** The task runs once a restore has taken the datastore away from the PCE. */
    public Backups(NodeBroker broker, DOMSchemaService schemas, Runnable whenRestoring) {
        this.broker = broker;
        this.schemas = schemas;
        this.whenRestoring = whenRestoring;
    }

    /** Two standard roots, and those of our own modules that hold configuration. Augmentations come with them. */
    private List<QName> roots() {
        var ours = schemas.getGlobalContext().getChildNodes().stream()
            .filter(root -> root instanceof ContainerSchemaNode && root.effectiveConfig().orElse(true))
            .map(DataSchemaNode::getQName)
            .filter(root -> !Set.of(Storage.QNAME, ConfirmedCommit.QNAME, Signatures.QNAME).contains(root))
            .filter(root -> root.getNamespace().toString().startsWith("urn:circuitpce:"));
        return Stream.concat(ours, Stream.of(Networks.QNAME, Pcep.QNAME)).toList();
    }

    private JSONCodecFactory codecs() {
        return JSONCodecFactorySupplier.RFC7951.getShared(schemas.getGlobalContext());
    }

    public long backUp(Path file)
            throws IOException, StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var found = StoredFormat.readUsable(broker, roots());
        var out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        boolean whole = false;
        try (out) {
            BackupWriter.write(out, codecs(), found);
            whole = true;
        } finally {
            if (!whole) {
                Files.deleteIfExists(file);
            }
        }
        return found.stream().mapToLong(Backups::heldPaths).sum();
    }

    /** Also after a restore that broke off, and then against what that has left. */
    public RestoreReport preview(Path file)
            throws IOException, StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var stored = stored();
        var paths = new HeldPathComparison(stored);
        var backup = check(file, stored, paths::add);
        var report = new RestoreReport();
        Difference.between(stored, backup).flatMap(Difference::things).forEach(report::add);
        paths.tell(report, new CircuitRecords(broker.codec(), stored, backup));
        return report;
    }

    public long restore(Path file)
            throws IOException, StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var count = new AtomicLong();
        final var backup = check(file, stored(), path -> count.incrementAndGet());
        var restoration = BackupRestore.begin(broker);
        LOG.warn("Restoring {} held paths from {}; the PCE stops meanwhile", count, file);
        whenRestoring.run();
        var circuits = makeWay(restoration, backup);
        try (var in = Files.newInputStream(file); var reader = new BackupReader(in, codecs(), roots())) {
            for (var piece = reader.next(); piece.isPresent(); piece = reader.next()) {
                restoration.add(circuits.sift(piece.orElseThrow()));
            }
        }
        restoration.end(circuits::write);
        LOG.info("The restore has ended");
        return count.get();
    }

    /** Reads what is stored anew, since the PCE wrote until the restore began. */
    private CircuitRecords makeWay(BackupRestore restoration, Map<QName, NormalizedNode> backup)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var stored = stored();
        var circuits = new CircuitRecords(broker.codec(), stored, backup);
        restoration.apply(Difference.between(stored, backup).flatMap(difference -> difference.makeWay().stream()));
        restoration.apply(circuits.makeWay(stored.get(HeldPaths.QNAME)));
        return circuits;
    }

    private Map<QName, NormalizedNode> stored()
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        return StoredFormat.readKnown(broker, roots()).stream()
            .collect(Collectors.toMap(root -> root.name().getNodeType(), root -> root));
    }

    /** Reads the whole file. Of all that is stored with the held paths, the answer has only the built circuits. */
    private Map<QName, NormalizedNode> check(Path file, Map<QName, NormalizedNode> stored,
            Consumer<NormalizedNode> heldPaths) throws IOException, StorageRefusal {
        var roots = new HashMap<QName, NormalizedNode>();
        try (var in = Files.newInputStream(file); var reader = new BackupReader(in, codecs(), roots())) {
            for (var next = reader.next(); next.isPresent(); next = reader.next()) {
                var piece = next.orElseThrow();
                piece.findChildByArg(CircuitRecords.PATHS).ifPresent(list -> Pieces.children(list).forEach(heldPaths));
                roots.compute(piece.name().getNodeType(), (root, earlier) -> Pieces.join(Optional.ofNullable(earlier),
                    root.equals(HeldPaths.QNAME)
                        ? Pieces.with(piece, piece.findChildByArg(CircuitRecords.BUILT).stream().toList()) : piece,
                    Optional.ofNullable(stored.get(root))));
            }
            // An older one cannot say who may log in, so those who may now are not locked out.
            if (reader.format() < FIRST_FORMAT_WITH_USERS) {
                roots.computeIfAbsent(Access.QNAME, stored::get);
            }
        } catch (NoSuchFileException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("Nothing was changed, since the backup cannot be read: "
                + Bytes.utf8(Ascii.truncate(String.valueOf(e.getMessage()), 300, "...")).toText(), e);
        }
        return roots;
    }

    private static long heldPaths(ContainerNode root) {
        return root.childByArg(CircuitRecords.PATHS) instanceof MapNode list ? list.size() : 0;
    }
}
