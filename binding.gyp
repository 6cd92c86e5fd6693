# CMakeLists.txt defines the build. This only calls it, for tools that know nothing but node-gyp, such as prebuildify.
{
  "variables": {"source%": "<(module_root_dir)"},
  "targets": [
    {
      "target_name": "rayfacet",
      "type": "none",
      "actions": [
        {
          "action_name": "cmake",
          "inputs": [],
          "outputs": ["<(PRODUCT_DIR)/rayfacet.node"],
          "action": ["node", "<(source)/scripts/build/gyp-action.mjs", "<(PRODUCT_DIR)"],
        }
      ],
    }
  ],
}
