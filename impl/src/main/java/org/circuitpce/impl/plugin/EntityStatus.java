/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.bgpls.speaker.SpeakerStatus;
import org.circuitpce.impl.northbound.config.Configuration;
import org.circuitpce.impl.northbound.rpc.Health;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.store.Datastore;
import org.circuitpce.impl.store.entries.EntityEntry;
import org.circuitpce.impl.ted.Rejection;
import org.circuitpce.impl.ted.TeTopology;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;

/** Combines the configuration, the listener, the storage and the management interfaces into what is shown. */
final class EntityStatus {
    private final Datastore datastore;
    private final Platform platform;
    private final Supplier<Registry> registry;
    private Configuration configuration;
    private Optional<PcepServer.Status> server = Optional.empty();
    private List<String> speakerProblems = List.of();
    private Optional<String> topologyProblem = Optional.empty();
    private Optional<String> linklessProblem = Optional.empty();
    private TeTopology network = TeTopology.EMPTY;
    private Optional<String> maintenanceProblem = Optional.empty();
    private boolean managementReady;

    EntityStatus(Datastore datastore, Platform platform, Supplier<Registry> registry, Configuration configuration) {
        this.datastore = datastore;
        this.platform = platform;
        this.registry = registry;
        this.configuration = configuration;
    }

    synchronized void configured(Configuration newConfiguration) {
        configuration = newConfiguration;
        maintenanceProblem = unknownInMaintenance();
        show();
    }

    synchronized void serverChanged(PcepServer.Status status) {
        server = Optional.of(status);
        show();
    }

    synchronized void speakerChanged(SpeakerStatus speaker) {
        datastore.speakerChanged(speaker);
        if (!speaker.problems().equals(speakerProblems)) {
            speakerProblems = speaker.problems();
            show();
        }
    }

    synchronized void topologyChanged(TeTopology topology) {
        var rejected = topology.rejections();
        var problem = rejected.stream().min(Comparator.comparing(Rejection::id)).map(first -> "topology: "
            + (first.isNode() ? "node " : "link ") + first.id() + " cannot be used as written: " + first.reason()
            + (rejected.size() > 1 ? "; topology/rejected has " + (rejected.size() - 1) + " more" : ""));
        network = topology;
        var unknown = unknownInMaintenance();
        var linkless = withoutLinks(topology);
        if (!problem.equals(topologyProblem) || !linkless.equals(linklessProblem)
                || !unknown.equals(maintenanceProblem)) {
            topologyProblem = problem;
            linklessProblem = linkless;
            maintenanceProblem = unknown;
            show();
        }
    }

    /** FRR, for one, advertises no link for an interface without TE parameters. */
    static Optional<String> withoutLinks(TeTopology topology) {
        var names = IntStream.range(0, topology.nodes().size())
            .filter(node -> topology.outgoing(node).length == 0 && topology.node(node).up()
                && !topology.node(node).sr().igp().domains().isEmpty() && !topology.coverage().expectsMore())
            .mapToObj(topology::nodeName).sorted().toList();
        return names.stream().findFirst().map(first -> "topology: router " + first
            + (names.size() > 1 ? " and " + (names.size() - 1) + " more are" : " is")
            + " advertised without links; see that traffic engineering is on for each interface");
    }

    private Optional<String> unknownInMaintenance() {
        var known = network;
        return known.nodes().isEmpty() || known.coverage().awaitsPeers() ? Optional.empty()
            : configuration.engine().maintenance().stream().flatMap(entry -> Stream.concat(
                entry.links().stream().filter(id -> known.linkNamed(known.linkKey(id)) == TeTopology.NONE)
                    .map(id -> "link " + id),
                entry.nodes().stream().filter(id -> known.nodeNamed(known.nodeKey(id)) == TeTopology.NONE)
                    .map(id -> "node " + id))
                .sorted().map(what -> "maintenance " + entry.name() + ": the topology has no " + what)).findFirst();
    }

    synchronized void managementChanged(boolean ready) {
        managementReady = ready;
        show();
    }

    synchronized Entity entity() {
        var known = registry.get();
        var ours = new Open(Open.VERSION, 0, 0, 0, configuration.sessions().offer().tlvs(known));
        return EntityEntry.of(configuration.entity(), ours, known, status());
    }

    synchronized Health health() {
        return new Health(datastore.backlog(), datastore.commitProblem(), problems().size());
    }

    private OperStatus status() {
        if (datastore.commitProblem().isPresent()) {
            return OperStatus.OperStatusFailed;
        }
        if (server.filter(PcepServer.Status::listening).isPresent()) {
            return configuration.addresses().isEmpty() ? OperStatus.OperStatusGoingDown
                : managementReady ? OperStatus.OperStatusUp : OperStatus.OperStatusGoingUp;
        }
        if (configuration.addresses().isEmpty()) {
            return OperStatus.OperStatusDown;
        }
        return server.filter(status -> !status.problems().isEmpty()).isPresent() ? OperStatus.OperStatusFailed
            : OperStatus.OperStatusGoingUp;
    }

    private List<String> problems() {
        return Streams.concat(datastore.commitProblem().stream(), configuration.problems().stream(),
            speakerProblems.stream(), topologyProblem.stream(), linklessProblem.stream(), maintenanceProblem.stream(),
                datastore.circuitProblems().stream(),
            server.stream().flatMap(status -> status.problems().stream()), platform.host().problems().stream(),
            platform.journal().problem().stream()).toList();
    }

    synchronized void show() {
        datastore.entityChanged(entity(), problems());
    }
}
