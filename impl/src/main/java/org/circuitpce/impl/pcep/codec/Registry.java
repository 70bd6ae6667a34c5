/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.AssociationTypes;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that a set of extensions registered. It does not change once {@link #of} has returned. */
public final class Registry {
    /** As {@code circuit-pce-dialects} can show and configure it. */
    private static final Pattern DIALECT_NAME =
        Pattern.compile("sr-policy|color-tlv|cisco|juniper|frr|[a-z0-9-]{1,31}:[a-z0-9-]{1,32}");

    final HandlerTable<ObjectBody> objects =
        new HandlerTable<>(code -> "object " + (code >> 4) + " of type " + (code & 0xF));
    final HandlerTable<Tlv> tlvs = new HandlerTable<>(type -> "TLV " + type);
    final HandlerTable<Subobject> subobjects = new HandlerTable<>(type -> "subobject " + type);

    private final Set<Integer> objectClasses = new HashSet<>();
    private final Map<Integer, StatefulFlag> capabilityFlags = new HashMap<>();
    private final Map<Integer, StatefulFlag> lspFlags = new HashMap<>();
    private final Map<Integer, SetupTypeOffer> setupTypes = new TreeMap<>();
    private final Map<Integer, Integer> associationTypes = new TreeMap<>();
    private final Map<String, Dialect> dialects = new LinkedHashMap<>();
    private final List<Tlv> openTlvs = new ArrayList<>();
    private final List<Function<Open, Optional<PcepError>>> openChecks = new ArrayList<>();
    private final List<Mapping<LspState, ?>> lspMappings = new ArrayList<>();
    private final List<Mapping<Open, ?>> openMappings = new ArrayList<>();

    private Registry() {
    }

    /**
     * Runs the extensions' registrations.
     *
     * @throws IllegalArgumentException if two claim one code point
     */
    public static Registry of(Collection<? extends PcepExtension> extensions) {
        var registry = new Registry();
        extensions.forEach(extension -> extension.register(registry.new Collector()));
        return registry;
    }

    static int objectCode(int objectClass, int objectType) {
        return objectClass << 4 | objectType;
    }

    boolean knowsObjectClass(int objectClass) {
        return objectClasses.contains(objectClass);
    }

    public List<StatefulFlag> capabilityFlags() {
        return List.copyOf(capabilityFlags.values());
    }

    /** Each bit of LSP-EXTENDED-FLAG with the capability that it needs. */
    public Map<Integer, StatefulFlag> lspFlags() {
        return Map.copyOf(lspFlags);
    }

    public List<SetupTypeOffer> setupTypes() {
        return List.copyOf(setupTypes.values());
    }

    public List<Tlv> openTlvs() {
        var listed = Stream.of(new AssociationTypes(List.copyOf(associationTypes.keySet())));
        return Stream.concat(listed.filter(tlv -> !tlv.types().isEmpty()), openTlvs.stream()).toList();
    }

    /** In the order of their registration. */
    public List<Dialect> dialects() {
        return List.copyOf(dialects.values());
    }

    public Optional<PcepError> check(Open open) {
        return openChecks.stream().flatMap(check -> check.apply(open).stream()).findFirst();
    }

    /** Lets each extension that knows this kind of builder add to it. */
    public void map(LspState lsp, Object builder) {
        lspMappings.forEach(mapping -> mapping.apply(lsp, builder));
    }

    public void map(Open open, Object builder) {
        openMappings.forEach(mapping -> mapping.apply(open, builder));
    }

    /** What a path setup type adds to an Open. */
    public record SetupTypeOffer(int setupType, Tlvs subTlvs, Tlvs openTlvs) {
    }

    private record Mapping<S, B>(Class<B> kind, BiConsumer<S, B> mapping) {
        private static final Logger LOG = LoggerFactory.getLogger(Mapping.class);

        void apply(S source, Object builder) {
            if (kind.isInstance(builder)) {
                Contained.run(() -> mapping.accept(source, kind.cast(builder))).ifPresent(failure ->
                    LOG.error("An extension's mapping failed; the entry is shown without its part", failure));
            }
        }
    }

    private final class Collector implements ExtensionRegistry {
        @Override
        public <T extends ObjectBody> void object(int objectClass, int objectType, Class<T> kind, Handler<T> handler) {
            objects.add(objectCode(objectClass, objectType), kind, handler);
            objectClasses.add(objectClass);
        }

        @Override
        public <T extends Tlv> void tlv(int type, Class<T> kind, Handler<T> handler) {
            tlvs.add(type, kind, handler);
        }

        @Override
        public <T extends Subobject> void subobject(int type, Class<T> kind, Handler<T> handler) {
            subobjects.add(type, kind, handler);
        }

        @Override
        public void capabilityFlag(StatefulFlag flag) {
            claim(capabilityFlags, flag.bit(), flag, "Capability flag ");
        }

        @Override
        public void lspFlag(int bit, StatefulFlag capability) {
            claim(lspFlags, bit, capability, "LSP flag ");
        }

        @Override
        public void setupType(int setupType, Tlvs subTlvs, Tlvs besideTlvs) {
            claim(setupTypes, setupType, new SetupTypeOffer(setupType, subTlvs, besideTlvs), "Setup type ");
        }

        @Override
        public void associationType(int type) {
            claim(associationTypes, type, type, "Association type ");
        }

        @Override
        public void dialect(Dialect dialect) {
            var name = dialect.name();
            if (!DIALECT_NAME.matcher(name).matches()) {
                throw new IllegalArgumentException("A dialect's name has the form vendor:name, in lower case");
            }
            claim(dialects, name, new ContainedDialect(name, dialect), "The dialect ");
        }

        @Override
        public void openTlv(Tlv tlv) {
            openTlvs.add(tlv);
        }

        @Override
        public void checkOpen(Function<Open, Optional<PcepError>> check) {
            openChecks.add(check);
        }

        @Override
        public <B> void mapLsp(Class<B> builder, BiConsumer<LspState, B> mapping) {
            lspMappings.add(new Mapping<>(builder, mapping));
        }

        @Override
        public <B> void mapOpen(Class<B> builder, BiConsumer<Open, B> mapping) {
            openMappings.add(new Mapping<>(builder, mapping));
        }

        private static <K, V> void claim(Map<K, V> table, K code, V value, String what) {
            if (table.putIfAbsent(code, value) != null) {
                throw new IllegalArgumentException(what + code + " is already registered");
            }
        }
    }
}
