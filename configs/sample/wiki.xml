<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo>
    <sitename>Sample wiki (model-written)</sitename>
    <dbname>samplewiki</dbname>
    <case>first-letter</case>
    <namespaces>
      <namespace key="0" case="first-letter" />
      <namespace key="1" case="first-letter">Talk</namespace>
      <namespace key="6" case="first-letter">File</namespace>
      <namespace key="10" case="first-letter">Template</namespace>
      <namespace key="14" case="first-letter">Category</namespace>
    </namespaces>
  </siteinfo>
  <page>
    <title>Meander</title>
    <ns>0</ns>
    <id>1</id>
    <revision>
      <id>101</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>101</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="1080" sha1="8q5j9ichu47mi3d4qgcqzymq3q7f2sc" xml:space="preserve">{{Infobox landform
| name = Meander
| agent = Flowing water
| setting = [[Floodplain]]s
}}
[[File:Meander diagram.svg|thumb|right|250px|alt=A winding channel seen from above|Sand collects on the inside of each bend as the [[Erosion|outer bank wears back]].]]
A '''meander''' is one of a series of looping bends in a [[river]]. Meanders develop best where the slope is gentle and the banks are firm enough to hold a single channel.

== Formation ==
The fastest water swings towards the outside of a bend, where it scours a pool and undercuts the bank. Near the bed a weaker current carries sand back across to the inside and builds a ''point bar''. The channel therefore moves sideways while keeping much the same width.&lt;ref&gt;Movement can be measured by comparing maps or aerial photographs of different dates.&lt;/ref&gt;

== Cutoffs ==
As a loop grows, its neck narrows until a flood breaks through. Silt plugs the ends of the abandoned bend, leaving an '''oxbow lake''' that slowly turns to marsh.

== Notes ==
&lt;references /&gt;

[[Category:Rivers]]
[[Category:Landforms]]
[[de:Mäander]]</text>
      <sha1>8q5j9ichu47mi3d4qgcqzymq3q7f2sc</sha1>
    </revision>
  </page>
  <page>
    <title>River delta</title>
    <ns>0</ns>
    <id>2</id>
    <revision>
      <id>102</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>102</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="1176" sha1="9edivk7a0fae7q6umy4i39hh5vsngih" xml:space="preserve">{{Infobox landform
| name = Delta
| agent = Deposition
| setting = River mouths
}}
A '''delta''' is land built from the [[sediment]] that a river drops on entering a sea or lake. The current slackens, sand settles near the mouth and finer mud drifts farther out. Blocked by its own deposits, the river divides into branches called [[Distributary|distributaries]].

== Shape ==
The outline depends on which force does most to arrange the sediment.
{| class="wikitable"
|-
! Main influence !! Typical form !! Example
|-
| River || Long fingers of land || [[Mississippi River|Mississippi]]
|-
| Waves || Smooth, sandy shore || [[São Francisco River|São Francisco]]
|-
| Tides || Islands between wide channels || [[Fly River|Fly]]
|}

== Sinking land ==
Deltas are fertile and often densely settled, but their soft ground compacts over time. Floods once made up the loss with fresh mud. Where dams trap that supply and wells draw water from below, the land may sink faster than the sea is rising.&lt;ref name="relative"&gt;The combined effect is called relative sea-level rise.&lt;/ref&gt;

== Notes ==
{{Reflist}}

[[Category:Rivers]]
[[Category:Landforms|Delta]]
[[fr:Delta (hydrologie)]]</text>
      <sha1>9edivk7a0fae7q6umy4i39hh5vsngih</sha1>
    </revision>
  </page>
  <page>
    <title>Drainage basin</title>
    <ns>0</ns>
    <id>3</id>
    <revision>
      <id>103</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>103</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="731" sha1="2ugitmbq1rh935gvik0wkvx60d7x718" xml:space="preserve">A '''drainage basin''', or '''catchment''', is all the land from which water flows to a given river. It is separated from its neighbours by a line of higher ground known as a [[Drainage divide|divide]]. The largest is that of the [[Amazon River|Amazon]], which covers more than a third of South America.

== Response to rain ==
How quickly a river rises after a storm depends on the basin. Steep slopes, thin soil and paved streets deliver water within hours. Forests, marshes and porous rocks such as [[chalk]] hold it back and release it gradually.

== Closed basins ==
Some basins have no outlet to the ocean. Their water ends in a lake or salt flat and leaves mainly by [[evaporation]], as in the Dead Sea.

[[Category:Rivers]]</text>
      <sha1>2ugitmbq1rh935gvik0wkvx60d7x718</sha1>
    </revision>
  </page>
  <page>
    <title>Waterfall</title>
    <ns>0</ns>
    <id>4</id>
    <revision>
      <id>104</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>104</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="841" sha1="7f75qm5f51shwkt99t1bw5ij4gu4vim" xml:space="preserve">{{Infobox landform
| name = Waterfall
| agent = [[Erosion]]
| setting = Steps in a river bed
}}
A '''waterfall''' is a place where a stream drops steeply or falls clear of its bed. Many occur where a layer of hard rock lies over a softer one. Others mark a [[Fault (geology)|fault]], or the lip of a side valley left hanging by a [[Glacial valley|glacier]].

== Retreat ==
Falling water and tumbling stones dig a ''plunge pool'' at the foot. As the weaker rock crumbles, the ledge above loses its support and breaks away. The fall thus works its way upstream and leaves a gorge behind it. [[Niagara Falls]] has moved about {{convert|11|km|mi}} since the end of the last glaciation.&lt;ref&gt;Retreat is now much slower, partly because water is diverted to generate electricity.&lt;/ref&gt;

== Notes ==
&lt;references /&gt;

[[Category:Rivers]]
[[es:Cascada]]</text>
      <sha1>7f75qm5f51shwkt99t1bw5ij4gu4vim</sha1>
    </revision>
  </page>
  <page>
    <title>Estuary</title>
    <ns>0</ns>
    <id>5</id>
    <revision>
      <id>105</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>105</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="811" sha1="om6who7flxrqqzx6e26b5yt50o8wb4i" xml:space="preserve">An '''estuary''' is a partly enclosed stretch of coastal water in which a river mixes with the sea. Most of those that exist today are valleys drowned when the great [[ice sheet]]s melted.

== Mixing ==
Fresh water is lighter than salt water. Where the [[tide]] is weak it flows out over the top, while a wedge of sea water creeps inland along the bottom. Strong tides stir the two together. Salt also encourages fine particles to clump and settle, which helps to build broad banks of mud.

== Wildlife ==
Rather few species can tolerate the changing salinity, but those that do are often present in huge numbers. Worms and shellfish in the flats feed migrating [[Wader|wading birds]], and the sheltered creeks serve as nurseries for fish.

== See also ==
* [[River delta]]
* [[Salt marsh]]

[[Category:Rivers]]</text>
      <sha1>om6who7flxrqqzx6e26b5yt50o8wb4i</sha1>
    </revision>
  </page>
  <page>
    <title>Fog</title>
    <ns>0</ns>
    <id>6</id>
    <revision>
      <id>106</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>106</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="913" sha1="ewo2nmooxt2kyjluofuwd6m328tepka" xml:space="preserve">{{Infobox weather
| name = Fog
| composition = Water droplets
| visibility = Below {{convert|1|km|mi}}
}}
'''Fog''' is [[cloud]] resting on the ground. It usually forms when moist air is cooled to its [[dew point]], so that some of the vapour condenses.&lt;ref&gt;Forecasters generally speak of mist when visibility is a kilometre or more.&lt;/ref&gt;

== Types ==
* '''Radiation fog''' gathers over land on clear, nearly calm nights. It is thickest in valleys and often clears during the morning.
* '''Advection fog''' appears when mild air blows over a cold surface, and can persist at sea for days.
* '''Hill fog''' is low cloud covering high ground.

== As a source of water ==
On some dry coasts fog brings more moisture than rain does. Villages beside the [[Atacama Desert|Atacama]] have collected it with upright nets, from which the drops run into a gutter.

== Notes ==
{{Reflist}}

[[Category:Weather]]
[[de:Nebel]]</text>
      <sha1>ewo2nmooxt2kyjluofuwd6m328tepka</sha1>
    </revision>
  </page>
  <page>
    <title>Thunderstorm</title>
    <ns>0</ns>
    <id>7</id>
    <revision>
      <id>107</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>107</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="1360" sha1="3j3447scqgnmgeklkmz36nqea3k9siq" xml:space="preserve">{{Infobox weather
| name = Thunderstorm
| cloud = [[Cumulonimbus cloud|Cumulonimbus]]
}}
[[File:Anvil cloud.jpg|thumb|left|upright=1.2|The top of a storm spreads out where it meets the stable [[stratosphere]].]]
A '''thunderstorm''' is a shower deep and vigorous enough to produce [[lightning]]. It requires moist air, a temperature that falls quickly with height, and something to start the air rising, such as a heated hillside or a [[Weather front|front]].

== Life cycle ==
Condensation releases heat, which keeps the rising air warmer than its surroundings and drives it higher. Rain and hail eventually form and drag cold air down with them. In a simple storm this downdraught cuts off the warm supply, and the cloud dies within about an hour. If the wind changes strongly with height, the two currents stay apart and the storm may last much longer.

== Lightning and thunder ==
Collisions between ice crystals and soft hail separate electric charge inside the cloud. A flash heats its path so suddenly that the air expands with a bang. The sound covers a kilometre in roughly three seconds,&lt;ref name="sound"&gt;Sound travels at about 340&amp;nbsp;m/s near the ground.&lt;/ref&gt; so the delay gives an estimate of distance. Anyone who can hear thunder is near enough to be at risk and should go indoors.

== Notes ==
&lt;references /&gt;

[[Category:Weather]]
[[fr:Orage]]</text>
      <sha1>3j3447scqgnmgeklkmz36nqea3k9siq</sha1>
    </revision>
  </page>
  <page>
    <title>Weather front</title>
    <ns>0</ns>
    <id>8</id>
    <revision>
      <id>108</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>108</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="845" sha1="7d4zkz3yww78460qdiz2e6tv7eq564u" xml:space="preserve">A '''weather front''' is the boundary between two [[air mass]]es of different temperature. The warmer air is lifted over the colder, so fronts commonly bring cloud and rain.

== Kinds of front ==
=== Warm ===
A warm front has a very shallow slope. High wisps of [[Cirrus cloud|cirrus]] announce it many hours ahead, after which the cloud thickens and steady rain sets in. Charts show it as a red line with semicircles.

=== Cold ===
A cold front is steeper and usually faster. It tends to give a short spell of heavy rain and a shift in the wind, followed by clearer air with showers. Its symbol is a blue line with triangles.

=== Occluded ===
In an ageing [[Low-pressure area|depression]] the two fronts merge, and the warm air between them is raised off the ground.
&lt;!-- Stationary fronts still need a section. --&gt;

[[Category:Weather|Front]]</text>
      <sha1>7d4zkz3yww78460qdiz2e6tv7eq564u</sha1>
    </revision>
  </page>
  <page>
    <title>Rain shadow</title>
    <ns>0</ns>
    <id>9</id>
    <revision>
      <id>109</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>109</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="659" sha1="neibi9u7sd4tsllewuo74zcieonz310" xml:space="preserve">A '''rain shadow''' is a dry region on the sheltered side of a mountain range. Air forced up the windward slopes expands and cools, and loses much of its moisture as rain or snow. Descending on the far side it is compressed and warmed, and the remaining cloud evaporates. The resulting warm, dry wind is called the ''[[Foehn wind|Föhn]]'' in the Alps.

The contrast can be sharp. Parts of the west coast of New Zealand's South Island receive several metres of rain a year, while the basins of Central Otago, beyond the [[Southern Alps]], may get less than half a metre. Eastern [[Patagonia]] is dry for the same reason.

{{Weather-stub}}
[[Category:Weather]]</text>
      <sha1>neibi9u7sd4tsllewuo74zcieonz310</sha1>
    </revision>
  </page>
  <page>
    <title>Dune</title>
    <ns>0</ns>
    <id>10</id>
    <revision>
      <id>110</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>110</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="931" sha1="ku1dx1estlu13gj9zb58ws3095dlhvy" xml:space="preserve">{{Infobox landform
| name = Dune
| agent = [[Wind]]
| setting = Deserts and coasts
}}
A '''dune''' is a hill of sand heaped up by the wind. Grains bounce up the gentle windward side and collect at the crest until they slide down the steep face beyond.&lt;ref&gt;Dry sand comes to rest at an angle of about 30&amp;ndash;34°.&lt;/ref&gt; In this way the whole dune creeps forward, and small ones travel faster than large ones.

== Forms ==
; Barchan : A crescent with its horns pointing downwind, found where sand is scarce.
; Linear dune : A long ridge shaped by winds from two directions.
; Star dune : A tall peak with several arms, built by winds from many quarters.

== On the coast ==
Behind beaches, plants such as [[Ammophila (plant)|marram grass]] trap blown sand and grow up through it. The ridges they create protect low land from storms, but are easily damaged by trampling.

== Notes ==
{{Reflist}}

[[Category:Landforms]]
[[de:Düne]]</text>
      <sha1>ku1dx1estlu13gj9zb58ws3095dlhvy</sha1>
    </revision>
  </page>
  <page>
    <title>Glacial valley</title>
    <ns>0</ns>
    <id>11</id>
    <revision>
      <id>111</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>111</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="809" sha1="bpss0tph6hus3ag60ghbrgfk4dp7cf4" xml:space="preserve">{{Infobox landform
| name = Glacial valley
| agent = [[Glacier|Moving ice]]
| setting = Mountains
}}
A '''glacial valley''' is a trough with steep walls and a broad floor, often compared to the letter U. Most began as river valleys and were enlarged during repeated [[Glacial period|glaciations]]. Stones frozen into the base of the ice ground down the bedrock, while loosened blocks were pulled away whole.

== Features ==
Small tributary glaciers cut less deeply than the main one, so their valleys now end high on its sides, frequently in a [[waterfall]]. A narrow ridge left between two neighbouring troughs is an ''[[arête]]''. Unlike a river, ice can scoop hollows far below the level of its outlet, and these fill to make long lakes. A trough flooded by the sea is a [[fjord]].

[[Category:Landforms]]</text>
      <sha1>bpss0tph6hus3ag60ghbrgfk4dp7cf4</sha1>
    </revision>
  </page>
  <page>
    <title>Karst</title>
    <ns>0</ns>
    <id>12</id>
    <revision>
      <id>112</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>112</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="952" sha1="5f4cbn6cllgcsluzgvf9111lao35e9u" xml:space="preserve">'''Karst''' is a landscape formed by the dissolving of rock, most often [[limestone]]. Rain takes up [[carbon dioxide]] (CO&lt;sub&gt;2&lt;/sub&gt;) from the air and soil and becomes a weak acid, which gradually widens cracks into shafts and [[cave]]s. The name comes from a plateau on the border of Slovenia and Italy.

== Surface ==
Streams are scarce, and those that flow in from other rocks tend to vanish underground. The land is pitted with hollows called [[Sinkhole|dolines]]. In warm, wet regions so much rock may be removed that only isolated towers remain, as around [[Guilin]] in southern China.

== Water supply ==
Large springs make karst an important source of drinking water. It is easily polluted, however, because water passes through open channels with little filtering.&lt;ref&gt;Routes are traced by adding a harmless dye to a sinking stream and watching for it at nearby springs.&lt;/ref&gt;

== Notes ==
&lt;references /&gt;

[[Category:Landforms]]
[[sl:Kras]]</text>
      <sha1>5f4cbn6cllgcsluzgvf9111lao35e9u</sha1>
    </revision>
  </page>
  <page>
    <title>Oxbow lake</title>
    <ns>0</ns>
    <id>13</id>
    <redirect title="Meander" />
    <revision>
      <id>113</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>113</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="29" sha1="jsi0x6avngxui90dtujzgt9k6bxtdir" xml:space="preserve">#REDIRECT [[Meander#Cutoffs]]</text>
      <sha1>jsi0x6avngxui90dtujzgt9k6bxtdir</sha1>
    </revision>
  </page>
  <page>
    <title>Catchment</title>
    <ns>0</ns>
    <id>14</id>
    <redirect title="Drainage basin" />
    <revision>
      <id>114</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>114</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="28" sha1="4p4fhit9jn3v91yatiouoefypexzfrh" xml:space="preserve">#REDIRECT [[Drainage basin]]</text>
      <sha1>4p4fhit9jn3v91yatiouoefypexzfrh</sha1>
    </revision>
  </page>
  <page>
    <title>Talk:Meander</title>
    <ns>1</ns>
    <id>15</id>
    <revision>
      <id>115</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>115</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="233" sha1="2aiayy8f8g9xn54e2u6g3skun495cog" xml:space="preserve">== A separate page for oxbow lakes? ==
The section on cutoffs is only two sentences long. Should it become an article of its own?
: Not until there is more to say. The [[Oxbow lake|redirect]] takes readers to the right place for now.</text>
      <sha1>2aiayy8f8g9xn54e2u6g3skun495cog</sha1>
    </revision>
  </page>
  <page>
    <title>Template:Infobox landform</title>
    <ns>10</ns>
    <id>16</id>
    <revision>
      <id>116</id>
      <timestamp>2025-01-01T00:00:00Z</timestamp>
      <contributor deleted="deleted" />
      <origin>116</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="228" sha1="5621bmln00qr30ek7whxs2vrbgq3ab8" xml:space="preserve">&lt;includeonly&gt;{| class="infobox"
! colspan="2" | {{{name|{{PAGENAME}}}}}
|-
! Formed by
| {{{agent|}}}
|-
! Setting
| {{{setting|}}}
|}&lt;/includeonly&gt;&lt;noinclude&gt;Place this box at the top of an article about a landform.&lt;/noinclude&gt;</text>
      <sha1>5621bmln00qr30ek7whxs2vrbgq3ab8</sha1>
    </revision>
  </page>
</mediawiki>
