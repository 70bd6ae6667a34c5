/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.stream.JsonReader;
import java.io.StringReader;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.mdsal.binding.runtime.spi.BindingRuntimeHelpers;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.data.tree.api.DataTree;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeConfiguration;
import org.opendaylight.yangtools.yang.data.tree.impl.di.InMemoryDataTreeFactory;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

class FutileWriteTest {
    private static final EffectiveModelContext MODELS = BindingRuntimeHelpers.createRuntimeContext().modelContext();
    private static final String TYPO = "'ietf-network-topology:link':[{'link-id':'typo',TE:{'up':false}}]";

    private final DataTree tree = new InMemoryDataTreeFactory().create(DataTreeConfiguration.DEFAULT_CONFIGURATION,
        MODELS);

    @BeforeEach
    void load() throws Exception {
        network("'node':[{'node-id':'a'}],'ietf-network-topology:link':[{'link-id':'ab','source':{'source-node':'a'},"
            + "'destination':{'dest-node':'b'}}]");
    }

    private Optional<String> merge(String json) throws Exception {
        var result = new NormalizationResultHolder();
        JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result),
            JSONCodecFactorySupplier.RFC7951.getShared(MODELS)).parse(new JsonReader(
                new StringReader(json.replace("TE", "'circuit-pce-topology:te'").replace('\'', '"'))));
        var data = result.getResult().data();
        var write = tree.takeSnapshot().newModification();
        write.merge(YangInstanceIdentifier.of(data.name()), data);
        write.ready();
        var candidate = tree.prepare(write);
        tree.commit(candidate);
        return FutileWrite.reason(candidate.getRootNode());
    }

    private Optional<String> network(String entries) throws Exception {
        return merge("{'ietf-network:networks':{'network':[{'network-id':'te'," + entries + "}]}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        link=x | {'link-id':'x',TE:{'up':false}}
        link=x | {'link-id':'x',TE:{'up':true,'delay':5}}
               | {'link-id':'ab',TE:{'up':false}}
               | {'link-id':'ab',TE:{'up':false}},{'link-id':'x',TE:{'up':false}}
               | {'link-id':'x','source':{'source-node':'later'},TE:{'up':false}}
               | {'link-id':'x',TE:{'delay':5}}
               | {'link-id':'x'}
        node=x | {'node-id':'x',TE:{'up':false}}
               | {'node-id':'a',TE:{'up':false}}
               | {'node-id':'b',TE:{'up':false}}
               | {'node-id':'x',TE:{'up':true}}
               | {'node-id':'x',TE:{'up':false,'prefix-sid':16001}}
        """)
    void onlyTheStateOfSomethingUnknownIsRefused(String refused, String entries) throws Exception {
        var list = entries.contains("link-id") ? "'ietf-network-topology:link':[" : "'node':[";
        assertThat(network(list + entries + "]").map(reason -> reason.split(":")[0]))
            .isEqualTo(Optional.ofNullable(refused));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        source and destination | 'destination':'a'
        include-all            | 'destination':'z','include-all':3,'exclude-any':2
        exclude-node           | 'destination':'z','route':{'exclude-node':['m','z']}
        exclude-node           | 'destination':'z','route':{'exclude-node':['m'],'include-node':['m']}
        itself                 | 'destination':'z','route':{'diverse-from':['c']}
                               | 'destination':'z','route':{'exclude-node':['m'],'diverse-from':['later']}
        every group            | 'destination':'z','include-any':2,'exclude-any':6
                               | 'destination':'z','include-any':3,'exclude-any':6
        """)
    void circuitThatContradictsItselfIsRefused(String words, String leaves) throws Exception {
        assertThat(merge("{'circuit-pce:pce':{'circuit':[{'name':'c','color':1,'source':'a'," + leaves + "}]}}")
            .stream()).hasSize(words == null ? 0 : 1).allMatch(why -> why.matches("circuit=c: .*" + words + ".*"));
    }

    @Test
    void mistypedNetworkIsRefusedAndAnotherIsNot() throws Exception {
        var other = "{'ietf-network:networks':{'network':[{'network-id':'%s',%s}]}}";
        assertThat(merge(other.formatted("tee", TYPO))).get().asString().startsWith("network=tee: there is no such");
        assertThat(merge(other.formatted("draft", "'node':[{'node-id':'a',TE:{'up':true,'prefix-sid':16001}}]")))
            .isEmpty();
        assertThat(merge(other.formatted("theirs", "'node':[{'node-id':'a'}]"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'circuit-pce-storage:storage':{'restoring':true}}",
        "{'circuit-pce:pce':{'circuit-pce-bgp-ls:bgp-ls':{'local-as':64500,'router-id':'192.0.2.1'}}}"})
    void restoreAndLearnedNetworkMayHaveSuchALink(String setting) throws Exception {
        merge(setting);
        assertThat(network(TYPO)).isEmpty();
    }
}
