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
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.circuitpce.impl.store.writer.BackupRestore;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.store.writer.StoredFormat;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.model.api.ContainerSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes and restores backups on any member. Both block, and answer with the number of held paths. */
public final class Backups {
    private static final Logger LOG = LoggerFactory.getLogger(Backups.class);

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
            .map(DataSchemaNode::getQName).filter(root -> !root.equals(Storage.QNAME))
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

    public long restore(Path file)
            throws IOException, StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        final long count = check(file);
        var restoration = BackupRestore.begin(broker);
        LOG.warn("Restoring {} held paths from {}; the PCE stops meanwhile", count, file);
        whenRestoring.run();
        restoration.clear(roots());
        try (var in = Files.newInputStream(file); var reader = new BackupReader(in, codecs(), roots())) {
            for (var piece = reader.next(); piece.isPresent(); piece = reader.next()) {
                restoration.add(piece.orElseThrow());
            }
        }
        restoration.end();
        LOG.info("The restore has ended");
        return count;
    }

    private long check(Path file) throws IOException, StorageRefusal {
        long count = 0;
        try (var in = Files.newInputStream(file); var reader = new BackupReader(in, codecs(), roots())) {
            for (var piece = reader.next(); piece.isPresent(); piece = reader.next()) {
                count += heldPaths(piece.orElseThrow());
            }
        } catch (NoSuchFileException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("Nothing was changed, since the backup cannot be read: "
                + Ascii.truncate(String.valueOf(e.getMessage()), 300, "..."), e);
        }
        return count;
    }

    private static long heldPaths(ContainerNode root) {
        return root.childByArg(new NodeIdentifier(HeldPath.QNAME)) instanceof MapNode list ? list.size() : 0;
    }
}
