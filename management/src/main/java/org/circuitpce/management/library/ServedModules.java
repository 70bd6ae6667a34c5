/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.library;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.management.datastore.Trees;
import org.opendaylight.netconf.api.CapabilityURN;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.Module;
import org.opendaylight.yangtools.yang.model.api.ModuleLike;

/**
 * The modules that NETCONF offers: those of the protocol, the PCE's, those that build on the PCE's, and all that these
 * import. The controller's own stay out, since libyang cannot compile some, and others promise what is not there.
 */
public final class ServedModules {
    private static final List<String> CAPABILITIES = List.of("base:1.0", "base:1.1", "capability:candidate:1.0",
        "capability:confirmed-commit:1.0", "capability:confirmed-commit:1.1", "capability:validate:1.0",
        "capability:validate:1.1", "capability:rollback-on-error:1.0", "capability:notification:1.0",
        "capability:interleave:1.0");
    private static final String LIBRARY = "ietf-yang-library";
    private static final Set<String> PROTOCOL = Set.of("ietf-netconf", "ietf-netconf-monitoring",
        "ietf-netconf-notifications", "odl-netconf-monitoring", "notifications", "nc-notifications", LIBRARY);
    private static final String INTERNAL = "circuit-pce-confirmed-commit";

    private final Map<String, Module> byNamespace = new TreeMap<>();
    private final EffectiveModelContext models;
    private final ModuleList list;

    public ServedModules(EffectiveModelContext models, String restconfRoot) {
        this.models = models;
        Traverser<Module> imports = Traverser.forGraph(module -> imported(models, module));
        var served = ImmutableList.copyOf(imports.depthFirstPostOrder(models.getModules().stream()
            .filter(module -> PROTOCOL.contains(module.getName()) || Iterables.any(imports.breadthFirst(module),
            ServedModules::isOfThePce))
            .toList()));
        list = new ModuleList(models, served, restconfRoot);
        served.stream().filter(list::isNewest).forEach(module -> byNamespace.put(module.getNamespace().toString(),
            module));
    }

    private static boolean isOfThePce(Module module) {
        return module.getName().equals("ietf-pcep")
            || module.getNamespace().toString().startsWith(HarmlessRpcs.NAMESPACE_PREFIX) && !module.getName()
            .equals(INTERNAL);
    }

    private static List<Module> imported(EffectiveModelContext models, Module module) {
        return withSubmodules(module).flatMap(part -> part.getImports().stream())
            .<Module>flatMap(wanted -> models.findModules(wanted.getModuleName().getLocalName()).stream()
                .filter(found -> wanted.getRevision().isEmpty() || wanted.getRevision().equals(found.getRevision()))
                .limit(1))
            .toList();
    }

    private static Stream<ModuleLike> withSubmodules(Module module) {
        return Stream.concat(Stream.of(module), module.getSubmodules().stream());
    }

    public EffectiveModelContext models() {
        return models;
    }

    public boolean serves(String namespace) {
        return byNamespace.containsKey(namespace);
    }

    /** The top-level nodes of data. */
    public List<DataSchemaNode> roots() {
        return byNamespace.values().stream().<DataSchemaNode>flatMap(module -> module.getChildNodes().stream())
            .toList();
    }

    /** Whether get-schema gives a module or submodule of this name. */
    public boolean hasSource(String name, Optional<String> revision) {
        return sources().anyMatch(source -> source.getName().equals(name)
            && revision.map(ModuleList.revision(source)::equals).orElse(true));
    }

    private Stream<ModuleLike> sources() {
        return list.listed().stream().flatMap(ServedModules::withSubmodules);
    }

    /** For the hello. It has the modules of YANG 1.1 too, for clients that do not read the library. */
    public List<String> capabilities() {
        var library = models.findModules(LIBRARY).stream().limit(1).map(module -> CapabilityURN.YANG_LIBRARY
            + "?revision=" + ModuleList.revision(module) + "&module-set-id=" + list.contentId());
        return Streams.concat(CAPABILITIES.stream().map("urn:ietf:params:netconf:"::concat), library,
            byNamespace.values().stream().map(this::capability))
            .toList();
    }

    /** RFC 6020, section 5.6.4. */
    private String capability(Module module) {
        return module.getNamespace() + "?module=" + module.getName()
            + parameter("revision", ModuleList.revision(module))
            + parameter("features", String.join(",", ModuleList.features(module)))
            + parameter("deviations", list.deviations(module).map(Module::getName).collect(Collectors.joining(",")));
    }

    private static String parameter(String name, String value) {
        return value.isEmpty() ? "" : "&" + name + "=" + value;
    }

    /** What takes the place of the controller's state under a top-level container that lists modules. */
    public Optional<NormalizedNode> listing(QName root) throws IOException {
        var json = switch (models.findModule(root.getModule()).orElseThrow().getName() + ":" + root.getLocalName()) {
            case LIBRARY + ":yang-library" -> list.library();
            case LIBRARY + ":modules-state" -> list.legacy();
            case "ietf-netconf-monitoring:netconf-state" -> monitoring();
            default -> Map.<String, Object>of();
        };
        return json.isEmpty() ? Optional.empty() : Optional.of(importsFirst(YangLibraryListing.parse(models, json)));
    }

    /** libnetconf2 2.0 compiles the modules one by one as they are listed, and needs an identity before its use. */
    private NormalizedNode importsFirst(NormalizedNode listing) {
        var order = list.listed().stream().map(Module::getName).toList();
        var parts = Trees.children(Optional.of(listing));
        var name = QName.create(listing.name().getNodeType(), "name");
        parts.computeIfPresent(new NodeIdentifier(QName.create(name, "module")), (key, modules) ->
            ImmutableNodes.newUserMapBuilder().withNodeIdentifier((NodeIdentifier) key)
                .withValue(((MapNode) modules).body().stream()
                    .sorted(Comparator.comparingInt(entry -> order.indexOf(entry.name().getValue(name, String.class))))
                    .toList())
                .build());
        return Trees.with(listing, parts.values());
    }

    private Map<String, Object> monitoring() {
        return Map.of("ietf-netconf-monitoring:netconf-state", Map.of(
            "capabilities", Map.of("capability", capabilities()),
            "datastores", Map.of("datastore", List.of(Map.of("name", "running"), Map.of("name", "candidate"))),
            "schemas", Map.of("schema", sources().map(source -> Map.of("identifier", source.getName(),
                "version", ModuleList.revision(source), "format", "yang", "namespace", source.getNamespace().toString(),
                "location", List.of("NETCONF"))).toList())));
    }
}
