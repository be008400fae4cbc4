package org.dualfleet.io.read.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** What one packer made of its rows, and what they said about the table. */
@DefaultSerializer(JavaSerializer.class)
record Batch<T extends Serializable>(T packed, Findings findings) implements Serializable {}
