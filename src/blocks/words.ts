const endsWith = (words: string): RegExp => new RegExp(`(${words.replace(/\s+/g, '|')})$`);

/** What the words of a name say about a block or a texture. They serve the game's names and those of mods alike. */
export const WORDS = {
  leaves: /leaves|(^|_)(leaf|hedge|foliage|needles|frond)$/,
  log: /(^|_)(log|stem|trunk)(_\d+)?$/,
  notWood:
    /stone|brick|tile|slate|rock|ite($|_)|marble|basalt|cobble|concrete|terracotta|polished|smooth|cut_|chisel|shingle|metal|iron|steel|copper|gold|glass|wool|quartz|plank|sand|mud|clay|tuff|shale|chalk|block|thatch/,
  plant: endsWith(`sapling (?<!_)grass _grass fern bush shrub sprouts? (?<!mangrove_)roots (?<!chorus_)flowers? blossom
    bloom (?<!chorus)_plant ^plant mushrooms? shroom fungus _vines? kelp coral sugar_cane reeds? cattail weed herb
    dandelion poppy orchid allium bluet tulip daisy (^|_)rose lily valley violet lavender hibiscus iris cosmos lupine
    clover thorns? bramble berry berries fiddlehead mayapple mushgloom strand hanging_moss barley _crop`),
  scattered:
    endsWith(`(?<!^sea)grass fern (?<!cactus_)flower eyeblossom _roots bamboo_sapling tulip dandelion poppy orchid
    allium bluet daisy _rose valley lilac rose_bush peony pitcher_plant sprouts propagule`),
  glowing: /lamp|glow|mushgloom|lumin|(^|_)light($|_)(?!blue|gr[ae]y|weight)|firefl|torch|lantern|(^|_)fire$|portal$/,
} as const;
